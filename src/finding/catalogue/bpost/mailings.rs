//! The `MID-` codes: about mailings and their addresses.

use super::message::Effect::{NotChecked, NotDone, NotStored, Stored, Unsure};
use super::message::Gravity::{Error, Fatal, Info, Warn};
use super::message::Row;

const LOOK: &str = "the piece still prints; `mailid check --affected` lists these addresses";
const CHECK: &str = "run `mailid check` on the request";
const RENUMBER: &str = "make new ones with `mailid number --renumber`";
const OTHER_NAME: &str = "choose another mailingRef";
const COMPARE: &str = "choose the lists anew in e-MassPost, and compare again";
const LATER: &str = "compare again later";

#[rustfmt::skip]
pub(super) const ROWS: &[Row] = &[
    // Who sends.
    ("1000", Fatal, NotStored, "bpost does not know this user or account", "check the login and the account id"),
    ("1010 1030", Fatal, NotStored, "this user may not do this for this customer", "ask the account's administrator for the right"),
    ("1020", Fatal, NotStored, "the customer is not yet certified for production", "use mode T or C until certification ends"),

    // The file.
    ("2000", Fatal, NotStored, "bpost does not take this file version", "send version 0200"),
    ("2010", Fatal, NotStored, "the file name breaks bpost's convention", "let `mailid number -o FOLDER` name the file"),
    ("2020 2030", Fatal, NotStored, "bpost could not unpack the file", "zip it again, without a password"),
    ("2021", Fatal, NotStored, "the ZIP holds more than one file", "zip each request on its own"),
    ("2026", Fatal, NotStored, "the ZIP and the file in it have different names", "zip the file again under its own name"),
    ("2027", Fatal, NotStored, "there is nothing in the ZIP", "zip the request again"),
    ("2040", Fatal, NotStored, "the request breaks bpost's syntax", CHECK),
    ("2041", Fatal, NotStored, "an action's seq is invalid or used twice", "give each action its own number"),
    ("2042", Fatal, NotStored, "two items have the same seq", "give each item its own seq"),
    ("2050", Fatal, NotStored, "bpost already has a file of this name", "send it under a new time stamp"),
    ("2055", Fatal, NotStored, "bpost refuses something that the file holds", "run `mailid check` on the request; if that finds nothing, ask bpost"),
    ("2060", Fatal, NotStored, "the file got lost inside bpost", "send it again"),
    ("2070", Warn, Stored, "ItemCount differs from the number of items", "check that no item was lost"),
    ("2072 2073 2074", Fatal, NotStored, "the file name and the header disagree", CHECK),
    ("2075 2076", Fatal, NotStored, "the sender or account in the file is not the one that logged in", "check the ids in the header"),
    ("2080 2081", Fatal, NotStored, "bpost could not convert the file, which must be TXT in its own layout", "write the request anew with `mailid number`"),

    // Numbers, dates and pre-sorting.
    ("3000", Warn, Stored, "a contact's e-mail address is malformed", "correct it to get bpost's e-mails"),
    ("3008", Fatal, NotStored, "the mailing has no numbers", "run `mailid number` on it"),
    ("3009", Fatal, NotStored, "the mailing brings numbers that bpost made for an earlier one", RENUMBER),
    ("3010", Fatal, NotStored, "a number is invalid or stands twice", CHECK),
    ("3011", Fatal, NotStored, "no free numbers are left", "use longer piece numbers"),
    ("3012 3012a", Fatal, NotStored, "some items have a number and others do not", "number all items or none"),
    ("3012b", Warn, Stored, "the request has numbers and also asks bpost for them", "print with this response, which says which numbers count"),
    ("3012c", Fatal, NotStored, "an item lacks the number that it needs", "number all items with `mailid number --renumber`"),
    ("3012d", Fatal, NotStored, "an item has a number where bpost takes none", "drop the numbers with `mailid number --renumber --gen-mid`"),
    ("3013", Fatal, NotStored, "the barcode id in the numbers is not this customer's", "make new ones with `mailid number --renumber` and the barcode id that bpost assigned"),
    ("3014", Fatal, NotStored, "a number is still in use by another mailing", RENUMBER),
    ("3014a", Fatal, NotStored, "bpost withdrew a number because of another fatal fault", "mend what the other messages name, and send the request again"),
    ("3015", Fatal, NotStored, "a number is malformed", CHECK),
    ("3016", Fatal, NotStored, "the expected delivery date is not acceptable", "give a date to come, as YYYY-MM-DD"),
    ("3020", Warn, Stored, "the pre-sorting code does not fit the postcode", "check against bpost's current pre-sorting file"),
    ("3021 3022 3023", Warn, Stored, "the pre-sorting code file is unknown or out of date", "fetch bpost's current one"),
    ("3024", Fatal, NotStored, "the pre-sorting codes are for the other format", "use the file for this mailing's format"),

    // The mailing's name, and its link to a deposit.
    ("3030", Fatal, NotStored, "the linked deposit is validated and takes no more mailings", "announce a new deposit"),
    ("3031", Fatal, NotStored, "the linked deposit does not exist", "send the deposit first, and wait for its response"),
    ("3032 3070 3078", Fatal, NotStored, "this mailingRef is already in use", OTHER_NAME),
    ("3033", Warn, NotStored, "bpost skipped the action, as it already has this mailingRef",
        "send the list under another mailingRef; if bpost has accepted this very file before, use its first response or give --sent-twice"),
    ("3034 3060 3061", Fatal, NotDone, "bpost has no mailing with this reference", "check the mailingRef and the account"),
    ("3035 3050", Fatal, NotDone, "the mailing is already linked in a way that forbids this", "check which side is the master"),
    ("3036 3040", Fatal, NotDone, "the linked deposit is validated and can no longer change", "announce a new deposit"),
    ("3037 3038 3039 3043 3044", Fatal, NotStored, "the mailing's type does not suit the deposit's product", "check FileInfo against the deposit model"),
    ("3041", Fatal, NotDone, "the deposits that depend on the mailing could not be deleted", "delete them in e-MassPost first"),
    ("3042", Error, NotDone, "the mailing belongs to a booking and stays", "change the booking first"),
    ("3045", Fatal, NotStored, "a deposit sorted by sorting plan takes no Round & Sequence mailing", "send the mailing as type MID2 alone, or choose another model"),
    ("3060a", Error, NotDone, "the mailing stays, as one file cannot both create and delete it", "send the delete in a file of its own, with `mailid mailing delete`"),
    ("3062", Fatal, NotDone, "a mailing entered by hand cannot be reused", "send its addresses in a request"),
    ("3071", Fatal, NotDone, "the mailingRef of this address check is already in use", OTHER_NAME),
    ("3072", Fatal, NotDone, "bpost checks no addresses for a customer without a certification", "ask bpost"),
    ("3073 3077", Fatal, NotStored, "bpost has no certification or barcode id for this customer", "ask bpost"),
    ("3074", Fatal, NotStored, "the mailing and its deposit are in different modes", "use one mode for both"),
    ("3075 3076", Fatal, NotDone, "the request and the mailing that it names are in different modes", "use the mode in which the mailing was sent"),
    ("3079", Fatal, NotStored, "the mailing was deleted while bpost worked on it", "send it again"),
    ("3080", Warn, NotChecked, "address checks were skipped, as the file has other actions", "send MailingCheck in a file of its own"),
    ("3081", Fatal, NotStored, "the FileInfo type is unknown", "use MID2, RS3 or MID2,RS3"),
    ("4200 4210", Fatal, NotStored, "bpost has withdrawn this type of mailing", "use FileInfo type MID2 or RS3"),

    // Addresses.
    ("4000 7001 7999", Warn, Stored, "part of the address is wrong, but bpost recognised it", LOOK),
    ("4001", Warn, Stored, "an empty component was ignored", "leave empty components out"),
    ("4010", Error, Stored, "bpost did not find the address", LOOK),
    ("4011", Error, Stored, "bpost found the distribution office but not the address", LOOK),
    ("4020", Error, Stored, "the address fits several places", LOOK),
    ("4030", Info, Stored, "bpost hands out a number or a pre-sorting code", ""),
    ("4040", Info, Stored, "bpost worked out the compliance rates", ""),
    ("4050", Warn, Stored, "bpost found the round but not the letterbox", LOOK),
    ("4060", Warn, Stored, "bpost found the building, though not exactly as written", LOOK),
    ("4061 4062", Info, Stored, "bpost names the delivery point", ""),
    ("4070", Error, Stored, "bpost found the round but not the letterbox", LOOK),
    ("4080", Error, Stored, "bpost found the street but no round or letterbox", LOOK),
    ("4090", Info, Stored, "bpost found the street but no round or letterbox", LOOK),
    ("4100", Warn, Stored, "the address falls short of the MAIL ID+ terms", LOOK),
    ("4300", Warn, Stored, "too few addresses were recognised, which can cost the discount", "correct the list with `mailid optiaddress`"),
    ("7002", Warn, Stored, "part of the address is missing, but bpost recognised it", LOOK),
    ("7003", Error, Stored, "part of the address is too wrong to recognise", LOOK),
    ("7004", Error, Stored, "a needed part of the address is missing", LOOK),
    ("7005", Warn, Stored, "the building has several letterboxes, and the address names none", LOOK),

    // Comparing mailings with each other.
    ("5101 5102 5106", Error, NotDone, "one side of a comparison of mailings has no mailings or no addresses", COMPARE),
    ("5103 5104", Error, NotDone, "one side of a comparison of mailings names a mailing twice", COMPARE),
    ("5105 5107 5126", Error, NotDone, "a mailing to compare is unknown, cleared away or wrongly named", COMPARE),
    ("5120", Error, NotDone, "an urgent comparison of mailings does not meet the terms for running at once", LATER),
    ("5121 5122 5123", Error, NotDone, "bpost is still working on a mailing to compare", LATER),
    ("5124", Error, NotDone, "a mailing to compare has failed at bpost", "send that mailing again"),
    ("5125", Error, NotDone, "the mailings to compare differ too much in size", COMPARE),
    ("5127 5128", Fatal, NotDone, "the mailings to compare are not all this customer's", "check the customer id and the mailings"),
    ("5129 5130", Fatal, NotDone, "bpost cannot trace one side of a comparison of mailings", COMPARE),
    ("5131", Fatal, NotDone, "the mailings are too large to compare while you wait", "compare fewer addresses"),
    ("5132", Warn, Unsure, "a search failed while bpost compared mailings", LATER),

    // Faults at bpost.
    ("8001 8002 8101", Error, Unsure, "bpost could not hand the mailing on to another of its systems", "ask bpost whether its machines have the mailing, before you post it"),
    ("8003 8010 8100", Error, Unsure, "bpost could not find the mailing's deposit when handing it on", "check the link to the deposit, and ask bpost before you post it"),
    ("8200 8210 8220", Warn, Unsure, "bpost had a technical fault", "ask bpost whether the action went through"),
    ("9999", Fatal, NotStored, "bpost had an unexpected fault", "send the request again; if it stays so, ask bpost"),
];
