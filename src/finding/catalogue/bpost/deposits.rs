//! The `MPW-` codes about a deposit, its request file and its mailings.

use super::message::Effect::{NotDone, NotStored, Stored};
use super::message::Gravity::{Error, Fatal, Info, Warn};
use super::message::Row;

const ASK: &str = "ask your contact at bpost";
const RIGHT: &str = "ask the account's administrator for the right";
const CHECK: &str = "run `mailid check` on the request";
const MODEL: &str = "complete the model in e-MassPost";
const OTHER_MODEL: &str = "choose a model that suits this mailing";
const ONE_MODE: &str = "use one --mode for both";
const FINAL: &str = "announce a new deposit, or ask bpost";
const OPTIONS: &str = "compare the deposit's options with its model in e-MassPost";
const DROPS: &str = "change the days and volumes of the drops in e-MassPost";
const BOOKING: &str = "see to the booking in e-MassPost";

#[rustfmt::skip]
pub(super) const ROWS: &[Row] = &[
    ("0000", Info, Stored, "the action succeeded", ""),
    ("5999", Fatal, NotDone, "bpost had an unexpected fault", "send the request again; if it stays so, ask bpost"),

    // The file.
    ("5005 5078", Fatal, NotDone, "the request breaks bpost's syntax", CHECK),
    ("5006 5089 5090 5093", Fatal, NotDone, "bpost cannot find or open the file", "send it again, under a new time stamp"),
    ("5007", Fatal, NotDone, "bpost already has a file of this name", "send it under a new time stamp"),
    ("5008", Fatal, NotDone, "the file had already failed when bpost came to work on it", "mend what the earlier answer names, and send it again"),
    ("5009 5091", Fatal, NotDone, "the file name is missing or breaks bpost's convention", "let mailid name the file, with -o FOLDER"),
    ("5011 5012 5013 5015", Fatal, NotDone, "the file name and the header disagree", CHECK),
    ("5081", Fatal, NotDone, "bpost could not unpack the file", "zip it again, without a password"),
    ("5086", Warn, Stored, "a contact's e-mail address is malformed", "correct it to get bpost's e-mails"),
    ("5088", Fatal, NotDone, "the file is larger than bpost takes", "zip it, or divide it"),
    ("9092", Error, NotDone, "a contact lacks something that bpost needs", "complete the contact"),

    // Who sends, and who pays.
    ("1000 5039 5092", Fatal, NotDone, "bpost does not know this user or account", "check the login and the account id"),
    ("3606 5087", Fatal, NotDone, "the account id is wrong, or not the one that logged in", "check --account-id"),
    ("9004 9006", Error, NotDone, "bpost has no account with this id", "check --account-id"),
    ("1061 1098 1313 2720", Fatal, NotDone, "this user lacks the right to this function, product or customer", RIGHT),
    ("5016 5028 5029 5030", Fatal, NotDone, "this user may not do this to the deposit", RIGHT),
    ("5112 5113", Fatal, NotDone, "the deposit belongs to another account or administrator", "send the request from the account that announced it"),
    ("5070 5072 5074", Fatal, NotDone, "the customer is not yet certified for production", "use mode T or C until certification ends"),
    ("5068 5069 5077", Fatal, NotDone, "bpost has no certification or barcode id for this customer", ASK),
    ("5025 5027 7052", Fatal, NotDone, "this account cannot be billed", "check --bill-to"),
    ("5062", Fatal, NotDone, "the contract does not list this depositor", "check --depositor"),
    ("2222", Fatal, NotDone, "the customer's business contract is locked", ASK),
    ("1097", Fatal, NotDone, "the contract is only a stand-in, and takes no deposits", ASK),
    ("9012", Error, NotDone, "bpost does not know this invoice grouping", "give it as e-MassPost spells it, or leave it out"),
    ("9014 9015 9017", Error, NotDone, "the agreement for the periodical is missing, cancelled or for another account", "check --bill-to, and the agreement with bpost"),
    ("9093", Error, NotDone, "the account to bill has several subscription contracts", ASK),
    ("9221", Error, NotDone, "the contract does not run on the day of the deposit", "give another --date, or have the contract renewed"),

    // Which deposit.
    ("1009 5003 5033 5053", Fatal, NotDone, "bpost has no deposit with this reference or number", "check --deposit-ref or --tmp-number, and the account"),
    ("5031 5059", Fatal, NotDone, "this deposit reference is already in use", "choose another with --deposit-ref"),
    ("1030 5050 5056 5057", Fatal, NotDone, "the deposit is validated and can no longer change", FINAL),
    ("1104", Fatal, NotDone, "the deposit needs a reference", "give --deposit-ref and --invoice-ref"),
    ("1120 1189", Fatal, NotDone, "someone else changed the deposit at the same moment", "look at it in e-MassPost, and send the request again"),
    ("5071 5073 5075 5076 5079 5080 5082 5083", Fatal, NotDone, "the request and what it refers to are in different modes", ONE_MODE),
    ("9016", Error, NotDone, "the deposit already carries a penalty", ASK),
    ("9091", Error, NotDone, "bpost has reclassified the deposit, which leaves only cancelling it", FINAL),

    // The model.
    ("1020 1022 1031 1051 2714", Fatal, NotDone, "the model is not named, or this user has none of that name", "check --model and --model-user"),
    ("5026 5032", Fatal, NotDone, "the model's user is unknown to this account", "check --model-user"),
    ("5004", Fatal, NotDone, "an update cannot change the model", "delete the deposit and announce a new one"),
    ("2610", Fatal, NotDone, "the model lacks a setting", MODEL),
    ("5035", Fatal, NotDone, "the model names no product", MODEL),
    ("5036", Fatal, NotDone, "the model does not say where the mail is handed in", MODEL),
    ("5037", Fatal, NotDone, "the model does not say what kind of mail it is", MODEL),
    ("5038", Fatal, NotDone, "the model does not say where the mail goes", MODEL),
    ("5040 5041", Fatal, NotDone, "the model does not say whether the pieces are of standard size and fit for machines", MODEL),
    ("5042", Fatal, NotDone, "the model does not say how the mail is sorted", MODEL),
    ("5043 5044", Fatal, NotDone, "the model lacks the time to deliver in, or the hour to hand in by", MODEL),
    ("5045", Fatal, NotDone, "the model does not say how the mail is franked", MODEL),
    ("5116", Fatal, NotDone, "the model does not say what kind of address file it takes", MODEL),
    ("5060", Fatal, NotDone, "the contract has several annex types, and the request names none", "give the annex type"),
    ("5061", Fatal, NotDone, "the contract has one annex type, so the request may name none", "leave the annex type out"),
    ("1117 2888 7061", Fatal, NotDone, "no one annex of the contract covers this combination of products", "compare the model with the contract, or ask bpost"),
    ("9042 9062 9063", Error, NotDone, "the sorting, the kind of address file and the contract do not go together", OTHER_MODEL),
    ("5117", Warn, Stored, "the contract takes no Data Quality file, so the deposit goes on without a file", "choose a MAIL ID model to keep the discount"),
    ("9101 9102", Error, Stored, "without an address file, the deposit loses discounts", "link a mailing to it"),
    ("9103", Error, NotDone, "this product takes no Data Quality file", OTHER_MODEL),
    ("9110", Warn, Stored, "bpost is replacing this Round & Sequence product by one with MAIL ID", "change the model in e-MassPost"),
    ("9077 9079", Error, NotDone, "the deposit needs a sender, and one for whom a fee is set", "choose the sender in e-MassPost"),

    // The day.
    ("1029", Fatal, NotDone, "the deposit has no date", "give --date"),
    ("1043", Fatal, NotDone, "bpost takes no deposits on that day", "give a working day as --date"),
    ("1191 2317 2350 2360 2361", Fatal, NotDone, "the date is past, or earlier than bpost allows", "give a later --date"),
    ("9066", Error, NotDone, "the day of the deposit is too early", "give a later --date"),
    ("5097", Fatal, NotDone, "the date does not fit the model's delivery period", "give another --date, or change the model"),
    ("9109", Error, NotDone, "the hour for announcing an early drop today has passed", "announce an ordinary drop, or another day"),
    ("9115 9116", Error, NotDone, "the moment of delivery is missing, or two kinds of it are mixed", "choose one in e-MassPost"),

    // Pieces, weights, options and franking.
    ("5000 7049", Fatal, NotDone, "the model has no product for this weight", "check --weight, which is in grams a piece"),
    ("1108 1109 9000", Fatal, NotDone, "a weight is too large, or has decimals that bpost does not take", "check --weight, which is in grams a piece"),
    ("1096 7056 7057", Fatal, NotDone, "a deposit of identical pieces has one weight only", "announce one weight, or choose a model for mixed pieces"),
    ("2721 7058 7059 7060", Fatal, NotDone, "a weight or a product stands twice in the deposit", "add up the pieces that are alike"),
    ("7065", Error, NotDone, "a deposit by weight category needs more than one line", "announce each weight, or choose a model for identical pieces"),
    ("1099 1110 2563", Fatal, NotDone, "the count of pieces is no whole number from 1 to 9,999,999", "check --pieces"),
    ("2800", Fatal, NotDone, "the MassPost centre cannot take so many pieces", "choose another centre, or divide the deposit"),
    ("5094", Fatal, NotDone, "the deposit has more pieces than certification mode takes", "lower --pieces"),
    ("9068", Error, NotDone, "the size of a piece lacks its height or width", "give both"),
    ("5001", Fatal, NotDone, "the model's product does not have this option", OPTIONS),
    ("5002", Fatal, NotDone, "the deposit lacks an option that its product requires", OPTIONS),
    ("2663 2664 2665 2666", Fatal, NotDone, "the quantity of an option is no whole number from 1 to its maximum", OPTIONS),
    ("2667", Fatal, NotDone, "the quantity of this option is fixed", OPTIONS),
    ("1028 2718 5054", Fatal, NotDone, "the model needs a metering price", "give the price that is franked on each piece"),
    ("2715 5055", Fatal, NotDone, "the model takes no metering price", "leave the price out"),
    ("1177 1178 2716", Fatal, NotDone, "the metering price is malformed, too high or below the contract's", "check the price that is franked on each piece"),
    ("1330", Fatal, NotDone, "at this weight the price falls below the product's minimum", "check the weight and the price"),
    ("1105 2717", Fatal, NotDone, "the model needs the number of the franking machine", "give --metering-number"),
    ("2719", Fatal, NotDone, "the model uses no franking machine", "leave the metering number out"),
    ("2992", Fatal, NotDone, "the way of franking does not suit the product", OTHER_MODEL),
    ("7042 7043", Fatal, NotDone, "the franking machine or the postage-paid number is another customer's", "check --metering-number"),
    ("9111 9112", Error, NotDone, "bpost lacks the details of the pallet boxes", "enter them in e-MassPost"),
    ("5143", Info, Stored, "bpost wants to see a specimen at the counter", "bring one along with the deposit"),
    ("9113", Error, Stored, "a discount is lost, as the addresses differ more than allowed from those announced", ASK),
    ("9114", Error, Stored, "a discount is lost, as the deposit was validated late", "validate the next one earlier"),

    // Its mailings.
    ("5014 5019", Fatal, NotDone, "bpost has no mailing with this reference", "send the mailing first, and wait for its response"),
    ("5017 5021 5022", Fatal, NotDone, "the linked deposit is validated and can no longer change", FINAL),
    ("5018", Fatal, NotDone, "the linked deposit does not exist", "send the deposit first, and wait for its response"),
    ("5020 5023", Fatal, NotDone, "the mailing is already linked in a way that forbids this", "check which side is the master"),
    ("5024", Fatal, NotStored, "this mailingRef is already in use", "choose another mailingRef"),
    ("5052", Fatal, NotDone, "the mailingRef of this address check is already in use", "choose another mailingRef"),
    ("5034 5064 5067", Fatal, NotDone, "the deposit has more pieces than its mailings have addresses", "send the missing mailings, or lower --pieces"),
    ("5047 5048 5049", Fatal, NotDone, "this user may not create, check or delete mailings", RIGHT),
    ("5051", Fatal, NotDone, "the deposits that depend on the mailing could not be deleted", "delete them in e-MassPost first"),
    ("5058", Fatal, NotDone, "bpost has already cleared away a mailing of the deposit", "send it again under another mailingRef"),
    ("5063", Fatal, NotDone, "bpost is still working on a mailing of the deposit", "wait for its response, then validate again"),
    ("5065 5066 5084", Fatal, NotDone, "an update cannot change which side is the master", "keep the link as it was announced"),
    ("5085", Fatal, NotDone, "a deposit with linked mailings must stay a MAIL ID deposit", "delete its mailings first"),
    ("5095", Fatal, NotDone, "the deposit is under another business contract than the mailing", "send both from one account"),
    ("5114 5115 5129", Fatal, NotDone, "the model's product and the mailing do not go together", "choose a model for this type of mailing, and link the mailing"),
    ("7053 7054 7055", Fatal, NotStored, "a mailing cannot depend on a deposit of parcels, of several products or without a price by weight", OTHER_MODEL),
    ("9108", Error, NotDone, "bpost recognised too few addresses to validate the deposit", "correct the list with `mailid optiaddress`, and send it anew"),

    // Groups of deposits.
    ("5100 5103", Fatal, NotDone, "the deposits of this group must be handed in at one place", "use one place, or announce them apart"),
    ("5102", Fatal, NotDone, "the contract allows no groups of deposits", "announce each deposit on its own"),
    ("5104", Fatal, NotDone, "the models of the group's deposits differ", "use one model for the whole group"),
    ("5105", Fatal, NotDone, "bpost has no group with this reference or number", "check the group's identifier, and the account"),
    ("5106", Fatal, NotDone, "the group is validated and can no longer change", FINAL),
    ("5108", Fatal, NotDone, "the request and the group are in different modes", ONE_MODE),
    ("5109", Fatal, NotDone, "the deposit is part of a group, and changes only with it", "send the action for the group"),
    ("5110 5111", Fatal, NotDone, "the group belongs to another account or administrator", "send the request from the account that announced it"),

    // Drops over several days, bookings and plans.
    ("5130 5134", Fatal, NotDone, "this volume or kind of mail cannot be spread over several days", "hand it in on one day"),
    ("9078", Error, NotDone, "the deposit is too small to spread over several days", "hand it in on one day"),
    ("5131 5132", Fatal, NotDone, "the drops do not add up to the announced pieces", DROPS),
    ("9106", Error, NotDone, "the drops do not add up to the announced pieces", DROPS),
    ("5133", Fatal, NotDone, "the drops must be on working days that follow each other", DROPS),
    ("5135 5136 5137", Fatal, NotDone, "a day's volume is missing or too small", DROPS),
    ("9067 9090", Error, NotDone, "a drop has more or fewer pieces than bpost allows", DROPS),
    ("9074", Error, NotDone, "the drops run over too many days", DROPS),
    ("9071 9072 9073", Error, NotDone, "a day's mailings have too few or too many addresses, or one is chosen twice", DROPS),
    ("9075", Error, NotDone, "a booking of identical pieces takes one weight for each drop", BOOKING),
    ("5128", Fatal, NotDone, "the mailing belongs to a booking and stays", BOOKING),
    ("9076 9094", Error, NotDone, "there is no such booking, or it is not validated yet", BOOKING),
    ("9095", Error, NotDone, "a booking covers this deposit", BOOKING),
    ("9800 9803", Error, NotDone, "the booking leaves the question about its discount open", BOOKING),
    ("9801", Error, NotDone, "the deposit is put off too long after its booked day", "give an earlier --date"),
    ("9802", Error, NotDone, "bpost has not set how long a booked deposit may be put off", ASK),
    ("5138 5139 5140", Fatal, NotDone, "this user may not change mailing plans", RIGHT),
    ("5141", Fatal, NotDone, "the mailing plan's reference is already in use", "choose another"),
    ("5142", Fatal, NotDone, "bpost has no mailing plan with this reference", "check the reference"),
    ("9105", Error, NotDone, "that year has its plan already", "change the plan that is there"),
];
