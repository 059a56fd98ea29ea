//! A batch job that prints from memory: orders in, ZPL labels out, and no file in between.
//!
//! ```sh
//! cargo run --example batch > labels.zpl
//! ```

use std::error::Error;
use std::io;
use std::sync::mpsc;

use mailid::{Address, Code, Findings, Input, OutputFormat, PrintJob, Printer};

/// A row of the shop's own database. Its number went to bpost with this address.
struct Order {
    id: &'static str,
    name: &'static str,
    street: &'static str,
    house: &'static str,
    postcode: &'static str,
    city: &'static str,
    mail_id: &'static str,
}

const ORDERS: [Order; 2] = [
    Order {
        id: "A-1041",
        name: "An Maes",
        street: "Proefstraat",
        house: "12",
        postcode: "9000",
        city: "Gent",
        mail_id: "10123450000001",
    },
    Order {
        id: "A-1042",
        name: "Luc Exemple",
        street: "Rue du Test",
        house: "5",
        postcode: "4000",
        city: "Liège",
        mail_id: "10123450000002",
    },
];

/// A profile may come from anywhere, such as the shop's table of printers.
const PRINTER: &str = "dots_per_mm = 8\n[zpl]\ndarkness = 5";

fn main() -> Result<(), Box<dyn Error>> {
    let addresses = ORDERS.iter().map(address).collect::<Result<Vec<_>, _>>()?;
    let (sender, rows) = mpsc::channel();

    let job = PrintJob::new([Input::addresses("orders", addresses)])
        .printer(Printer::from_toml("packing bench", PRINTER)?)
        .manifest_rows(move |row| drop(sender.send(row)));

    match job.print_to(io::stdout().lock(), OutputFormat::Zpl) {
        Ok(report) => eprintln!("{report}"),
        Err(mailid::Error::Invalid(findings)) => {
            name_faulty_orders(&findings)?;
            return Err("nothing was printed".into());
        }
        Err(other) => return Err(other.into()),
    }

    for row in rows.try_iter() {
        eprintln!("order {} is on label {}", order(row.seq).id, row.page);
    }
    Ok(())
}

fn address(order: &Order) -> mailid::Result<Address> {
    Ok(Address::new()
        .name_line(order.name)
        .street(order.street)
        .house_number(order.house)
        .postcode(order.postcode)
        .city(order.city)
        .mail_id(order.mail_id.parse()?))
}

/// An address's `seq` is its place in the list, from 1.
fn order(seq: u64) -> &'static Order {
    &ORDERS[seq as usize - 1]
}

fn name_faulty_orders(findings: &Findings) -> io::Result<()> {
    for finding in findings.iter() {
        let task = match finding.typed_code() {
            Code::LineTooLong | Code::TooManyLines => "shorten its address",
            Code::Mid(3010) => "give it a number of its own",
            _ => finding.message(),
        };

        for place in finding.all_places() {
            match place?.item {
                Some(seq) => eprintln!("order {}: {task}", order(seq).id),
                None => eprintln!("{task}"),
            }
        }
    }
    Ok(())
}
