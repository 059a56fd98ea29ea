//! Environment variables, the settings file, and the file that paces connections.

use std::process::Command;
use std::time::{Duration, SystemTime};

use crate::fixtures::{self, IDS, attributes, shop_with};
use crate::peer::Peer;
use crate::support::{Run, Shop};

const FOLDER_VARIABLES: [&str; 6] = [
    "HOME",
    "APPDATA",
    "LOCALAPPDATA",
    "XDG_CONFIG_HOME",
    "XDG_DATA_HOME",
    "XDG_STATE_HOME",
];
const PACING_FILE: &str = "connection-127.0.0.1.json";

/// `mailid` for a user whose only folder is `user`, which `variable` names.
fn command_with_only(shop: &Shop, variable: &str, arguments: &str) -> Command {
    let mut command = shop.command(arguments);
    for other in FOLDER_VARIABLES {
        command.env_remove(other);
    }
    command.env(variable, shop.path("user"));
    command
}

#[test]
fn the_users_settings_are_found_where_they_were() {
    for (variable, folder) in [
        ("XDG_CONFIG_HOME", "user"),
        ("APPDATA", "user"),
        ("HOME", "user/.config"),
    ] {
        let shop = Shop::new();
        shop.write(
            &format!("{folder}/mailid/mailid.toml"),
            "customer_id = 31\naccount_id = 32\n",
        );

        let run = Run::of(&mut command_with_only(
            &shop,
            variable,
            "mailing delete A -o -",
        ))
        .exits(0);

        assert_eq!(attributes(&run.stdout, "customerId"), ["31"], "{variable}");
    }
}

#[test]
fn the_users_ledger_is_found_where_it_was() {
    for (variable, folder) in [
        ("XDG_DATA_HOME", "user"),
        ("LOCALAPPDATA", "user"),
        ("HOME", "user/.local/share"),
    ] {
        let shop = Shop::new();
        shop.write(
            &format!("{folder}/mailid/ledger.sqlite"),
            fixtures::bytes("ledger/ledger.sqlite"),
        );

        Run::of(&mut command_with_only(&shop, variable, "ledger"))
            .exits(0)
            .says(&["ELSEWHERE"]);
    }
}

#[test]
fn source_date_epoch_is_the_time_in_a_files_name() {
    let shop = Shop::new();
    let mut command = shop.command(&format!(
        "mailing delete A -o up/ --file-ref ABCDE12345 {IDS}"
    ));

    let run = Run::of(command.env("SOURCE_DATE_EPOCH", "1800000000")).exits(0);

    assert_eq!(
        run.out().trim(),
        "up/MID_0200_4242_ABCDE12345_270115080000_0RQ.XML"
    );
}

#[test]
fn every_setting_keeps_its_effect() {
    let shop = shop_with("reports");
    let server = Peer::login_desk();
    let settings =
        fixtures::text("layout/mailid.toml").replace("PORT", &server.address.port().to_string());
    shop.write("mailid.toml", settings)
        .write("password", "s3cret\n");

    let report = shop.run("check one.csv --json").exits(0).json();
    assert_eq!(report["template"], "c5");
    assert_eq!(report["printer"], "laser-1200");

    shop.run("number list.csv -o out.xml --delivery 2027-01-15 --mailing-ref A")
        .exits(0);
    assert_eq!(
        attributes(&shop.read("out.xml"), "midNum"),
        ["1101234000000700", "1101234000000701"]
    );
    assert!(shop.path("numbers.sqlite").exists());

    shop.run("deposit out.xml -o - --format txt")
        .exits(0)
        .says(&[
            "Header|4242|777|P\n",
            "Contract|55|66|\n",
            "Deposit|2027-01-15|Addressed mail|jdoe|PO-881|P123|",
            "Quantity|g/PCE|18\n",
        ]);

    shop.run("collect in").exits(2);
    assert!(server.heard().starts_with("USER shop\r\nPASS s3cret\r\n"));
}

/// What a server hears of a `collect` by a user who has the release's pacing file in `folder`.
fn heard_after_pacing(variable: &str, folder: &str, interval: Duration) -> String {
    let shop = Shop::new();
    shop.write(
        &format!("{folder}/mailid/{PACING_FILE}"),
        fixtures::bytes(&format!("pacing/{PACING_FILE}")),
    );
    let server = Peer::login_desk();
    let arguments = format!(
        "collect in --host {} --user shop --plain-ftp --interval {}",
        server.address,
        interval.as_secs()
    );

    let mut command = command_with_only(&shop, variable, &arguments);
    Run::of(command.env("MAILID_FTP_PASSWORD", "s3cret")).exits(2);

    server.heard()
}

/// Pacing follows the real clock, whatever `SOURCE_DATE_EPOCH` says.
fn time_since_the_releases_connection() -> Duration {
    let file: serde_json::Value =
        serde_json::from_slice(&fixtures::bytes(&format!("pacing/{PACING_FILE}"))).unwrap();
    let connected =
        SystemTime::UNIX_EPOCH + Duration::from_millis(file["unix_ms"].as_u64().unwrap());
    connected.elapsed().unwrap_or_default()
}

#[test]
fn the_releases_last_connection_holds_back_the_next() {
    let not_over = time_since_the_releases_connection() + Duration::from_secs(3600);

    for (variable, folder) in [
        ("XDG_STATE_HOME", "user"),
        ("LOCALAPPDATA", "user"),
        ("HOME", "user/.local/state"),
    ] {
        assert_eq!(
            heard_after_pacing(variable, folder, not_over),
            "",
            "{variable}"
        );
    }
}

#[test]
fn after_the_interval_the_password_of_the_environment_logs_in() {
    let over = time_since_the_releases_connection() / 2;

    let heard = heard_after_pacing("XDG_STATE_HOME", "user", over);

    assert!(heard.starts_with("USER shop\r\nPASS s3cret\r\n"), "{heard}");
}
