//! bpost's message codes, in our own words.

use crate::finding::code::Code;
use crate::finding::definition::kinds;
use crate::finding::severity::Severity;

kinds! {
    /// Its blanks come from the tables below.
    BPOST_MESSAGE: Error, Other,
        "{gravity} from bpost: {meaning}",
        remedy: "{remedy}";
}

/// bpost's severities.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Gravity {
    Info,
    Warn,
    Error,
    Fatal,
}

use Gravity::{Error, Fatal, Info, Warn};

impl Gravity {
    pub fn read(text: &str) -> Option<Self> {
        [Info, Warn, Error, Fatal]
            .into_iter()
            .find(|gravity| gravity.name().eq_ignore_ascii_case(text))
    }

    pub fn name(self) -> &'static str {
        match self {
            Info => "INFO",
            Warn => "WARN",
            Error => "ERROR",
            Fatal => "FATAL",
        }
    }

    /// Only a fatal message stops a mailing: bpost's ERROR is about an address, which still prints.
    pub fn severity(self) -> Severity {
        match self {
            Info => Severity::Note,
            Warn | Error => Severity::Warning,
            Fatal => Severity::Error,
        }
    }
}

/// What bpost means by a code.
#[derive(Clone, Copy, Debug)]
pub(crate) struct BpostMessage {
    /// The usual one, for a code that comes without, as in a table.
    pub gravity: Gravity,
    pub meaning: &'static str,
    pub remedy: &'static str,
}

const UNKNOWN: BpostMessage = BpostMessage {
    gravity: Warn,
    meaning: "see the description, or bpost's list of message codes",
    remedy: "",
};

/// What bpost means by `code`, such as `MID-4010`.
pub(crate) fn bpost_message(code: &str) -> BpostMessage {
    known_bpost_message(Code::of_bpost(code)).unwrap_or(UNKNOWN)
}

pub(in crate::finding) fn known_bpost_message(code: Code) -> Option<BpostMessage> {
    let (table, number) = match code {
        Code::Mid(number) => (ABOUT_MAILINGS, number),
        Code::Mpw(number) => (ABOUT_DEPOSITS, number),
        _ => return None,
    };

    let &(_, gravity, meaning, remedy) = table
        .iter()
        .find(|(numbers, ..)| numbers.contains(&number))?;
    Some(BpostMessage {
        gravity,
        meaning,
        remedy,
    })
}

/// Every code that has a meaning here.
pub(in crate::finding) fn known_bpost_codes() -> impl Iterator<Item = Code> {
    let numbers = |table: &'static [Row]| table.iter().flat_map(|(numbers, ..)| *numbers).copied();
    let about_mailings = numbers(ABOUT_MAILINGS).map(Code::Mid);
    about_mailings.chain(numbers(ABOUT_DEPOSITS).map(Code::Mpw))
}

/// The numbers of some codes, their usual gravity, what they mean and what to do.
type Row = (&'static [u16], Gravity, &'static str, &'static str);

const LOOK: &str = "the piece still prints; `mailid check --affected` lists these addresses";

/// The `MID-` codes.
#[rustfmt::skip]
const ABOUT_MAILINGS: &[Row] = &[
    (&[1000], Fatal, "bpost does not know this user or account", "check the login and the account id"),
    (&[1010, 1030], Fatal, "this user may not do this for this customer", "ask the account's administrator for the right"),
    (&[1020], Fatal, "the customer is not yet certified for production", "use mode T or C until certification ends"),
    (&[2000], Fatal, "bpost does not take this file version", "send version 0200"),
    (&[2010], Fatal, "the file name breaks bpost's convention", "let `mailid number -o FOLDER` name the file"),
    (&[2020, 2030], Fatal, "bpost could not unpack the file", "zip it again, without a password"),
    (&[2040], Fatal, "the request breaks bpost's syntax", "run `mailid check` on the request"),
    (&[2041], Fatal, "an action's seq is invalid or used twice", "give each action its own number"),
    (&[2042], Fatal, "two items have the same seq", "give each item its own seq"),
    (&[2050], Fatal, "bpost already has a file of this name", "send it under a new time stamp"),
    (&[2060], Fatal, "the file got lost inside bpost", "send it again"),
    (&[2070], Warn, "ItemCount differs from the number of items", "check that no item was lost"),
    (&[2072, 2073, 2074], Fatal, "the file name and the header disagree", "run `mailid check` on the request"),
    (&[2075, 2076], Fatal, "the sender or account in the file is not the one that logged in", "check the ids in the header"),
    (&[3000], Warn, "a contact's e-mail address is malformed", "correct it to get bpost's e-mails"),
    (&[3008], Fatal, "the mailing has no numbers", "run `mailid number` on it"),
    (&[3009, 3014], Fatal, "a number is still in use by another mailing", "make new ones with `mailid number --renumber`"),
    (&[3010], Fatal, "a number is invalid or stands twice", "run `mailid check` on the request"),
    (&[3011], Fatal, "no free numbers are left", "use longer piece numbers"),
    (&[3012], Fatal, "some items have a number and others do not", "number all items or none"),
    (&[3013], Fatal, "the barcode id in the numbers is not this customer's", "use the barcode id that bpost assigned"),
    (&[3015], Fatal, "a number is malformed", "run `mailid check` on the request"),
    (&[3016], Fatal, "the expected delivery date is not acceptable", "give a date to come, as YYYY-MM-DD"),
    (&[3020], Warn, "the pre-sorting code does not fit the postcode", "check against bpost's current pre-sorting file"),
    (&[3021, 3022, 3023], Warn, "the pre-sorting code file is unknown or out of date", "fetch bpost's current one"),
    (&[3024], Fatal, "the pre-sorting codes are for the other format", "use the file for this mailing's format"),
    (&[3030, 3036, 3040], Fatal, "the linked deposit is validated and can no longer change", "announce a new deposit"),
    (&[3031], Fatal, "the linked deposit does not exist", "send the deposit first, and wait for its response"),
    (&[3032, 3070, 3071, 3078], Fatal, "this mailingRef is already in use", "choose another mailingRef"),
    (&[3033], Warn, "bpost skipped the action, as it already has this mailingRef", "choose another mailingRef"),
    (&[3034, 3060, 3061], Fatal, "bpost has no mailing with this reference", "check the mailingRef and the account"),
    (&[3035, 3050], Fatal, "the mailing is already linked in a way that forbids this", "check which side is the master"),
    (&[3037, 3038, 3039, 3043, 3044], Fatal, "the mailing's type does not suit the deposit's product", "check FileInfo against the deposit model"),
    (&[3041], Fatal, "the deposits that depend on the mailing could not be deleted", "delete them in e-MassPost first"),
    (&[3042], Error, "the mailing belongs to a booking and stays", "change the booking first"),
    (&[3062], Fatal, "a mailing entered by hand cannot be reused", "send its addresses in a request"),
    (&[3072, 3073, 3077], Fatal, "bpost has no certification or barcode id for this customer", "ask bpost"),
    (&[3074, 3075, 3076], Fatal, "the mailing and what it refers to are in different modes", "use one mode for both"),
    (&[3079], Fatal, "the mailing was deleted while bpost worked on it", "send it again"),
    (&[3080], Warn, "address checks were skipped, as the file has other actions", "send MailingCheck in a file of its own"),
    (&[3081], Fatal, "the FileInfo type is unknown", "use MID2, RS3 or MID2,RS3"),
    (&[4000, 7001, 7999], Warn, "part of the address is wrong, but bpost recognised it", LOOK),
    (&[4001], Warn, "an empty component was ignored", "leave empty components out"),
    (&[4010], Error, "bpost did not find the address", LOOK),
    (&[4011], Error, "bpost found the distribution office but not the address", LOOK),
    (&[4020], Error, "the address fits several places", LOOK),
    (&[4040], Info, "bpost worked out the compliance rates", ""),
    (&[4050, 4070], Warn, "bpost found the round but not the letterbox", LOOK),
    (&[4060], Warn, "bpost found the building, though not exactly as written", LOOK),
    (&[4061, 4062], Info, "bpost names the delivery point", ""),
    (&[4080, 4090], Error, "bpost found the street but no round or letterbox", LOOK),
    (&[4100], Warn, "the address falls short of the MAIL ID+ terms", LOOK),
    (&[4200, 4210], Fatal, "bpost has withdrawn this type of mailing", "use FileInfo type MID2 or RS3"),
    (&[4300], Warn, "too few addresses were recognised, which can cost the discount", "correct the list with `mailid optiaddress`"),
    (&[7002, 7005], Warn, "part of the address is missing, but bpost recognised it", LOOK),
    (&[7003], Error, "part of the address is too wrong to recognise", LOOK),
    (&[7004], Error, "a needed part of the address is missing", LOOK),
    (&[8200, 8210, 8220], Warn, "bpost had a technical fault", "ask bpost whether the action went through"),
    (&[9999], Fatal, "bpost had an unexpected fault", "send the request again; if it stays so, ask bpost"),
];

/// The `MPW-` codes that a deposit request of ours can meet.
#[rustfmt::skip]
const ABOUT_DEPOSITS: &[Row] = &[
    (&[0], Info, "the action succeeded", ""),
    (&[5000, 7049], Fatal, "the model has no product for this weight", "check --weight, which is in grams a piece"),
    (&[5003, 5033, 5053], Fatal, "bpost has no deposit with this reference or number", "check --deposit-ref or --tmp-number, and the account"),
    (&[5004], Fatal, "an update cannot change the model", "delete the deposit and announce a new one"),
    (&[5014, 5019], Fatal, "bpost has no mailing with this reference", "send the mailing first, and wait for its response"),
    (&[5016, 5028, 5029, 5030, 5112, 5113], Fatal, "this user may not do this to the deposit", "ask the account's administrator for the right"),
    (&[5025, 5027, 7052], Fatal, "this account cannot be billed", "check --bill-to"),
    (&[5026, 5032], Fatal, "the model's user is unknown to this account", "check --model-user"),
    (&[5031, 5059], Fatal, "this deposit reference is already in use", "choose another with --deposit-ref"),
    (&[5034, 5064, 5067], Fatal, "the deposit has more pieces than its mailings have addresses", "send the missing mailings, or lower --pieces"),
    (&[5035, 5036, 5037, 5038, 5040, 5041, 5042, 5043, 5044, 5045, 5116], Fatal, "the model lacks a setting", "complete it in e-MassPost"),
    (&[5050, 5056, 5057], Fatal, "the deposit is validated and can no longer change", "announce a new deposit, or ask bpost"),
    (&[5054], Fatal, "the model needs a metering price", "announce this deposit in e-MassPost"),
    (&[5063], Fatal, "bpost is still working on a mailing of the deposit", "wait for its response, then validate again"),
    (&[5065, 5066, 5084], Fatal, "an update cannot change which side is the master", "keep the link as it was announced"),
    (&[5071, 5079, 5080, 5082, 5083], Fatal, "the request and what it refers to are in different modes", "use one --mode for both"),
    (&[5114, 5115], Fatal, "the model's product and the mailing do not go together", "choose a MAIL ID model, and link the mailing"),
    (&[9066], Error, "the day of the deposit is too early", "give a later --date"),
];
