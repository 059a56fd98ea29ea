//! A file that is whole reads back as it was saved.

use proptest::prelude::*;

use super::samples::{FIELDS, Sample, addresses, numbered, read, samples, seeded};
use super::saving::{FileType, savings, xml};

/// With their long last names, so many items take over 400 KB in any format.
const ITEMS_OF_SEVERAL_CHUNKS: usize = 3000;

/// A response that gives each of `answered` its number, in that order.
fn txt_response(answered: &[Sample]) -> String {
    let mut text = String::from("Context|MailingResponse\nMailingCreate|1|A\nStatus|100\n");

    for (Sample { seq, number, .. }, place) in answered.iter().zip(1..) {
        text += &format!(
            "Reply|{place}\nLocation|Item|{seq}\nMessage|MID-4030|INFO\n\
             MessageContent|midNum|{number}\n"
        );
    }
    text
}

/// The same in XML.
fn xml_response(answered: &[Sample]) -> String {
    let mut text =
        String::from("<MailingResponse><MailingCreate seq='1' mailingRef='A'><Status code='100'/>");

    for (Sample { seq, number, .. }, place) in answered.iter().zip(1..) {
        text += &format!(
            "<Reply seq='{place}'><XPath>/Items/Item[@seq=\"{seq}\"]</XPath>\
             <Message code='4030' severity='INFO'>\
             <MessageContent key='midNum' value='{number}'/></Message></Reply>\n"
        );
    }
    text + "</MailingCreate></MailingResponse>"
}

fn nine_items() -> Vec<Sample> {
    numbered(&[FIELDS.map(|field| format!("Text {}", field.code()))], 9)
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_request_reads_back(samples in samples(), saving in savings()) {
        prop_assert_eq!(read(&[&saving.save(&samples)]).unwrap(), samples);
    }

    #[test]
    fn numbers_reach_their_items_in_whatever_order_they_come(
        answered in Just(nine_items()).prop_shuffle(),
        saving in savings(),
    ) {
        let mut unnumbered = nine_items();
        for sample in &mut unnumbered {
            sample.number.clear();
        }
        let request = xml(&unnumbered);

        let response = saving.save_text(&match saving.file_type {
            FileType::Txt => txt_response(&answered),
            _ => xml_response(&answered),
        });
        prop_assert_eq!(read(&[&response, request.as_bytes()]).unwrap(), nine_items());
    }
}

proptest! {
    #![proptest_config(ProptestConfig { max_shrink_iters: 20, ..seeded(10) })]

    /// The first letter beyond ASCII may come in any chunk.
    #[test]
    fn a_request_of_several_chunks_reads_back(
        addresses in addresses(),
        saving in savings(),
        ascii_items in 0..ITEMS_OF_SEVERAL_CHUNKS,
    ) {
        let mut samples = numbered(&addresses, ITEMS_OF_SEVERAL_CHUNKS);
        for text in samples[..ascii_items].iter_mut().flat_map(|sample| &mut sample.texts) {
            text.retain(|letter| letter.is_ascii());
        }
        for Sample { seq, texts: [last_name, ..], .. } in &mut samples {
            *last_name += &format!("{seq:x>100}");
        }

        prop_assert!(read(&[&saving.save(&samples)]).unwrap() == samples);
    }
}
