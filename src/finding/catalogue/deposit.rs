//! Findings about deposits, under the codes that bpost's deposit service gives them.

use crate::finding::definition::kinds;

kinds! {
    // The name of the request.
    UNCONVENTIONAL_DEPOSIT_NAME: Error, Mpw(5009),
        "bpost takes the file only under a name of its convention",
        remedy: "rename it before uploading; `mailid deposit -o FOLDER` names it for you";
    DEPOSIT_NAME_OF_OTHER_VERSION: Error, Mpw(5011),
        "the file name and the context have different versions",
        remedy: "correct the one that is wrong";
    DEPOSIT_NAME_OF_OTHER_CUSTOMER: Error, Mpw(5012),
        "the file name and the header name different customers",
        remedy: "correct the one that is wrong";
    DEPOSIT_NAME_OF_OTHER_REFERENCE: Error, Mpw(5013),
        "the file name and the header have different file references",
        remedy: "correct the one that is wrong";
    DEPOSIT_NAME_OF_OTHER_SENDER: Error, Mpw(5015),
        "the file name and the context name different senders",
        remedy: "correct the one that is wrong";

    // Its schema.
    DEPOSIT_LACKS_RECORD: Error, Mpw(5078),
        "a required record is missing",
        remedy: "add it";
    REFUSED_DEPOSIT_RECORD: Error, Mpw(5078),
        "a record stands twice, or where bpost does not take it",
        remedy: "move or remove it";
    REFUSED_DEPOSIT_FIELD: Error, Mpw(5078),
        "a field is missing, or holds what bpost does not take",
        remedy: "correct it";
    REPEATED_DEPOSIT_KEY: Error, Mpw(5078),
        "two records have the same value where each needs its own",
        remedy: "change or remove one of them";
    STRAY_DEPOSIT_TEXT: Error, Mpw(5078),
        "text stands where bpost takes none",
        remedy: "remove it";
    UNKNOWN_DEPOSIT_ELEMENT: Error, Mpw(5078),
        "an element is unknown to bpost",
        remedy: "check its spelling, or remove it";
    UNKNOWN_DEPOSIT_ATTRIBUTE: Error, Mpw(5078),
        "an attribute is unknown to bpost",
        remedy: "check its spelling, or remove it";
    DEPOSIT_UPDATE_BY_NUMBER: Error, DepositSchema,
        "bpost's schema takes an update only by the deposit's reference",
        remedy: "give --deposit-ref in place of --tmp-number";
    MALFORMED_DEPOSIT_EMAIL: Warning, Mpw(5086),
        "a contact's e-mail address is malformed",
        remedy: "correct it to get bpost's e-mails";
    REFUSED_MODEL_NAME: Error, Mpw(1031),
        "the name of the deposit model is missing or too long",
        remedy: "give it as it stands in e-MassPost";

    // The day.
    DEPOSIT_DAY_PAST: Error, Mpw(1191),
        "the day of the deposit is past",
        remedy: "give a --date to come";
    DEPOSIT_ON_DAY_OF_REST: Error, Mpw(1043),
        "bpost takes no deposit on a Sunday or a public holiday",
        remedy: "give a working day as --date";
    DEPOSIT_ON_SATURDAY: Warning, Mpw(1043),
        "bpost may not count a Saturday as a working day",
        remedy: "ask your MassPost centre, or give another --date";

    // Counts, weights and prices.
    ITEM_LACKS_QUANTITY: Error, Mpw(1100),
        "an item of the deposit lacks its count or its weight",
        remedy: "add a Quantity with this unit";
    PIECES_NOT_WHOLE: Error, Mpw(1110),
        "a count of pieces is no whole number",
        remedy: "write it in digits only";
    NO_PIECES_ANNOUNCED: Error, Mpw(2563),
        "an item of the deposit has no pieces",
        remedy: "give its count, or leave it out";
    DEPOSIT_TOO_LARGE: Error, Mpw(1099),
        "the deposit has too many pieces",
        limit: "9,999,999 pieces",
        remedy: "announce several deposits";
    DEPOSIT_TOO_LARGE_TO_CERTIFY: Error, Mpw(5094),
        "a MAIL ID deposit in certification mode has too many pieces",
        remedy: "announce fewer with --pieces, or use production mode";
    WRONG_DEPOSIT_ITEM_COUNT: Error, DepositCount,
        "ItemCount differs from the number of items",
        remedy: "count the Item records, not the pieces";
    MALFORMED_WEIGHT: Error, Mpw(1109),
        "a weight is no number above zero",
        remedy: "write the grams of one piece, without a unit";
    PIECE_TOO_HEAVY: Error, Mpw(1108),
        "a weight is too high",
        limit: "99,999,999,999",
        remedy: "write the grams of one piece";
    DEPOSIT_TOO_HEAVY: Error, Mpw(9000),
        "the deposit weighs too much",
        limit: "under 10,000,000,000 g",
        remedy: "check that each weight is that of one piece, in grams";
    REPEATED_WEIGHT: Error, Mpw(7059),
        "two items of the deposit have the same weight",
        remedy: "add up their pieces in one item";
    MALFORMED_METERING_PRICE: Error, Mpw(1177),
        "a metering price is no number",
        remedy: "write it without a currency";
    METERING_PRICE_TOO_HIGH: Error, Mpw(1178),
        "a metering price is too high",
        limit: "999,999,999",
        remedy: "correct it";
    OPTION_NOT_WHOLE: Error, Mpw(2663),
        "the quantity of an option is no whole number",
        remedy: "write it in digits only";
    OPTION_FOR_NOTHING: Error, Mpw(2665),
        "the quantity of an option is zero",
        remedy: "give its quantity, or leave the option out";

    // An action that an earlier one rules out.
    DEPOSIT_EXISTS: Error, Mpw(5031),
        "a deposit with this reference is announced already",
        remedy: "change it with --action update, or give another --deposit-ref";
    NO_DEPOSIT_TO_UPDATE: Error, Mpw(5003),
        "bpost has no such deposit to update",
        remedy: "announce it with --action create";
    NO_DEPOSIT_TO_VALIDATE: Error, Mpw(5033),
        "bpost has no such deposit to validate",
        remedy: "announce it first, with --action create";
    NO_DEPOSIT_TO_DELETE: Error, Mpw(5053),
        "bpost has no such deposit to delete",
        remedy: "nothing needs withdrawing";
    UPDATE_AFTER_VALIDATION: Error, Mpw(5056),
        "a validated deposit cannot be updated",
        remedy: "ask your MassPost centre";
    SECOND_VALIDATION: Error, Mpw(5057),
        "the deposit is validated already",
        remedy: "nothing more needs sending";
    DELETE_AFTER_VALIDATION: Error, Mpw(5050),
        "a validated deposit cannot be deleted",
        remedy: "ask your MassPost centre";
    DEPOSIT_IS_IN_GROUP: Error, Mpw(5109),
        "a deposit in a group cannot be updated, validated or deleted alone",
        remedy: "act on its group";
    NO_SUCH_GROUP: Error, Mpw(5105),
        "the group of deposits is deleted by then",
        remedy: "remove one of the two actions";
    GROUP_IS_VALIDATED: Error, Mpw(5106),
        "the group of deposits is validated by then",
        remedy: "validate it last";
    VALIDATION_OF_OLD_TERMS: Error, DepositLink,
        "bpost rejected these terms, so the deposit would be validated on its old terms",
        remedy: "send a corrected update first; to accept the old terms, leave the response out";

    // What a deposit must share with its earlier request.
    MODEL_CHANGED: Error, Mpw(5004),
        "an update cannot change the deposit's model",
        remedy: "delete the deposit, and announce a new one";
    MASTER_MADE_DEPENDENT: Error, Mpw(5065),
        "an update cannot give a master deposit a master mailing",
        remedy: "leave out --mailing";
    DEPENDENT_MADE_MASTER: Error, Mpw(5066),
        "an update cannot make a deposit the master",
        remedy: "leave out --deposit-master";
    UPDATE_IN_OTHER_MODE: Error, Mpw(5071),
        "the deposit was announced in another mode",
        remedy: "leave out --mode";
    VALIDATION_IN_OTHER_MODE: Error, Mpw(5079),
        "the deposit was announced in another mode",
        remedy: "leave out --mode";
    DELETE_IN_OTHER_MODE: Error, Mpw(5080),
        "the deposit was announced in another mode",
        remedy: "leave out --mode";
    DEPOSIT_OF_OTHER_ACCOUNT: Error, Mpw(5112),
        "the deposit was announced under another account",
        remedy: "leave out --account-id";

    // What it must share with its mailing.
    MASTER_MAILING_IN_OTHER_MODE: Error, Mpw(5082),
        "the deposit and its mailing differ in mode",
        remedy: "leave out --mode, or number the mailing in that mode too";
    DEPENDENT_MAILING_IN_OTHER_MODE: Error, Mpw(5073),
        "the deposit and its mailing differ in mode",
        remedy: "leave out --mode, or number the mailing in that mode too";
    DEPENDENT_MAILING_OF_OTHER_ACCOUNT: Error, Mpw(5095),
        "the deposit and its mailing differ in account",
        remedy: "leave out --account-id, or number the mailing under that account too";
    CREATE_EXCEEDS_MAILING: Error, Mpw(5064),
        "the deposit has more pieces than its master mailing",
        remedy: "announce at most the pieces of the mailing";
    UPDATE_EXCEEDS_MAILING: Error, Mpw(5067),
        "the deposit has more pieces than its master mailing",
        remedy: "announce at most the pieces of the mailing";
}
