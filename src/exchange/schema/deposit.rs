//! The deposit request: G17 tables 20-23, and bpost's schema for what the guide leaves out. For
//! those records no TXT is known.

use super::common::{
    CONTACTS, CONTEXT, COUNT, CUSTOMER_REFS, HEADER, IDENTIFIER_TYPE, KEY_OR_VALUE, REFERENCE,
    YES_OR_NO,
};
use super::form::Form::{self, Any, Date, OneOf, Percentage, Text};
use super::form::{optional, required};
use super::shape::{Role, Shape, any_number, at_most_one, one, one_or_more, shapes};
use crate::finding::kind;

// The units and keys by which an item's records say what they are.
pub(crate) const PIECES_UNIT: &str = "PCE";
pub(crate) const GRAMS_UNIT: &str = "g/PCE";
pub(crate) const ANNEX_TYPE: &str = "annexType";
pub(crate) const METERING_PRICE: &str = "meteringPrice";

/// What is announced goes by the customer's reference, never by bpost's temporary number.
const BY_REFERENCE: Form = OneOf(&["depositRef"]);
const GROUP_IDENTIFIER_TYPE: Form = OneOf(&["depositGroupRef", "tmpDepositGroupNr"]);

// The root, and the actions on one deposit.
shapes! {
    DEPOSIT_ROOT = "DepositRequest", Wrapper, [
        one(&[&CONTEXT]),
        one(&[&HEADER]),
        any_number(&[
            &DEPOSIT_CREATE, &DEPOSIT_UPDATE, &DEPOSIT_DELETE, &DEPOSIT_VALIDATE,
            &GROUP_CREATE, &GROUP_UPDATE, &GROUP_DELETE, &GROUP_VALIDATE,
        ])
        .each_with_its_own("seq")
    ], [];

    DEPOSIT_CREATE = "DepositCreate", Action, [
        at_most_one(&[&CONTACTS]),
        at_most_one(&[&CUSTOMER_REFS]),
        one(&[&CONTRACT]),
        one(&[&DEPOSIT])
    ], [
        "seq": required(COUNT),
        "depositIdentifier": optional(REFERENCE),
        "depositIdentifierType": optional(BY_REFERENCE),
        "mailingRef": optional(REFERENCE)
    ];

    DEPOSIT_UPDATE = "DepositUpdate", Action, [
        at_most_one(&[&CONTACTS]),
        at_most_one(&[&CUSTOMER_REFS]),
        one(&[&CONTRACT]),
        one(&[&DEPOSIT])
    ], [
        "seq": required(COUNT),
        "depositIdentifier": optional(REFERENCE),
        "depositIdentifierType": optional(BY_REFERENCE).refused_as(&kind::DEPOSIT_UPDATE_BY_NUMBER),
        "mailingRef": optional(REFERENCE)
    ];

    DEPOSIT_DELETE = "DepositDelete", Action,
        [at_most_one(&[&CONTACTS]), at_most_one(&[&CUSTOMER_REFS])], [
        "seq": required(COUNT),
        "depositIdentifier": required(REFERENCE),
        "depositIdentifierType": optional(IDENTIFIER_TYPE)
    ];

    DEPOSIT_VALIDATE = "DepositValidate", Action,
        [at_most_one(&[&CONTACTS]), at_most_one(&[&CUSTOMER_REFS])], [
        "seq": required(COUNT),
        "depositIdentifier": required(REFERENCE),
        "depositIdentifierType": optional(IDENTIFIER_TYPE)
    ];
}

// What is announced.
shapes! {
    CONTRACT = "Contract", Other, [], [
        "billTo": required(COUNT),
        "depositor": optional(COUNT),
        "invoiceGrouping": optional(Text(1, 70))
    ];

    DEPOSIT = "Deposit", Other, [
        one(&[&DEPOSIT_ITEMS]),
        one(&[&DEPOSIT_ITEM_COUNT]),
        at_most_one(&[&DISTRIBUTIONS]),
        at_most_one(&[&OPTIONS]),
        at_most_one(&[&SENDER])
    ], [
        "date": required(Date),
        // The schema takes an empty name, and bpost then refuses it.
        "modelName": required(Text(1, 70)).refused_as(&kind::REFUSED_MODEL_NAME),
        "modelPortalUserName": required(Text(1, 30)),
        "invoiceRef": required(Text(1, 30)),
        "meteringNumber": required(Text(1, 60)).except_in("DepositUpdate"),
        "router": optional(Text(1, 200)),
        "formByMail": optional(YES_OR_NO),
        "autoValidate": optional(YES_OR_NO),
        "description": optional(Text(0, 200))
    ];

    DEPOSIT_ITEMS = "Items", Wrapper, [one_or_more(&[&DEPOSIT_ITEM]).each_with_its_own("seq")], [];
    DEPOSIT_ITEM = "Item", Other,
        [at_most_one(&[&CHARACTERISTICS]), one(&[&QUANTITIES]), at_most_one(&[&PREPAYMENTS])],
        ["seq": required(COUNT)];
    DEPOSIT_ITEM_COUNT = "ItemCount", Other, [], ["value": required(COUNT)];

    CHARACTERISTICS = "Characteristics", Wrapper,
        [one_or_more(&[&CHARACTERISTIC]).each_with_its_own("key")], [];
    CHARACTERISTIC = "Characteristic", Other, [],
        ["key": required(OneOf(&[ANNEX_TYPE])), "value": required(KEY_OR_VALUE)];

    QUANTITIES = "Quantities", Wrapper, [one_or_more(&[&QUANTITY]).each_with_its_own("unit")], [];
    QUANTITY = "Quantity", Other, [],
        ["unit": required(OneOf(&[PIECES_UNIT, GRAMS_UNIT])), "value": required(KEY_OR_VALUE)];

    PREPAYMENTS = "Prepayments", Wrapper, [one_or_more(&[&PREPAYMENT]).each_with_its_own("key")], [];
    PREPAYMENT = "Prepayment", Other, [],
        ["key": required(OneOf(&[METERING_PRICE])), "value": required(KEY_OR_VALUE)];

    DISTRIBUTIONS = "Distributions", Wrapper, [one_or_more(&[&DISTRIBUTION])], [];
    DISTRIBUTION = "Distribution", Other, [], [] + [
        "region": required(OneOf(&["AX", "BX", "CX", "LX", "GX"])),
        "volume": required(Percentage)
    ];

    OPTIONS = "Options", Wrapper, [one_or_more(&[&OPTION]).each_with_its_own("id")], [];
    OPTION = "Option", Other, [one(&[&OPTION_QUANTITIES])], ["id": required(COUNT)];
    OPTION_QUANTITIES = "OptionQuantities", Wrapper,
        [one_or_more(&[&OPTION_QUANTITY]).each_with_its_own("unit")], [];
    OPTION_QUANTITY = "OptionQuantity", Other, [],
        ["unit": required(OneOf(&[PIECES_UNIT])), "value": required(KEY_OR_VALUE)];

    SENDER = "Sender", Other, [], [] +
        ["name": required(Any), "trNumber": required(Any), "brandName": required(Any)];
}

// Groups of deposits, which are checked and never written.
shapes! {
    GROUP_CREATE = "DepositGroupCreate", Action, [
        at_most_one(&[&CONTACTS]),
        at_most_one(&[&CUSTOMER_REFS]),
        one_or_more(&[&IN_GROUP_CREATE]).each_with_its_own("seq")
    ], [] + [
        "seq": required(COUNT),
        "depositGroupIdentifier": optional(REFERENCE),
        "depositGroupIdentifierType": optional(OneOf(&["depositGroupRef"])),
        "autoValidate": optional(YES_OR_NO)
    ];

    GROUP_UPDATE = "DepositGroupUpdate", Action, [
        at_most_one(&[&CONTACTS]),
        at_most_one(&[&CUSTOMER_REFS]),
        any_number(&[&IN_GROUP_CREATE, &IN_GROUP_DELETE]).each_with_its_own("seq")
    ], [] + [
        "seq": required(COUNT),
        "depositGroupIdentifier": required(REFERENCE),
        "depositGroupIdentifierType": optional(GROUP_IDENTIFIER_TYPE),
        "autoValidate": optional(YES_OR_NO)
    ];

    GROUP_DELETE = "DepositGroupDelete", Action,
        [at_most_one(&[&CONTACTS]), at_most_one(&[&CUSTOMER_REFS])], [] + [
        "seq": required(COUNT),
        "depositGroupIdentifier": required(REFERENCE),
        "depositGroupIdentifierType": optional(GROUP_IDENTIFIER_TYPE)
    ];

    GROUP_VALIDATE = "DepositGroupValidate", Action,
        [at_most_one(&[&CONTACTS]), at_most_one(&[&CUSTOMER_REFS])], [] + [
        "seq": required(COUNT),
        "depositGroupIdentifier": required(REFERENCE),
        "depositGroupIdentifierType": optional(GROUP_IDENTIFIER_TYPE)
    ];

    IN_GROUP_CREATE = "DepositInGroupCreate", Other,
        [at_most_one(&[&CUSTOMER_REFS]), one(&[&CONTRACT]), one(&[&DEPOSIT])], [] + [
        "seq": required(COUNT),
        "depositIdentifier": optional(REFERENCE),
        "depositIdentifierType": optional(BY_REFERENCE),
        "mailingRef": optional(REFERENCE)
    ];

    IN_GROUP_DELETE = "DepositInGroupDelete", Other, [at_most_one(&[&CUSTOMER_REFS])], [] + [
        "seq": required(COUNT),
        "depositIdentifier": required(REFERENCE),
        "depositIdentifierType": optional(IDENTIFIER_TYPE)
    ];
}
