//! The records that both kinds of request have: G17 tables 16-19 and 39-42.

use super::form::Form::{self, Capitals, OneOf, Text, Whole};
use super::form::{optional, required};
use super::shape::{Role, Shape, at_most_one, one, one_or_more, shapes};
use crate::finding::kind;

/// The schemas put no limit on a number, but the guide gives each eight digits.
pub(super) const COUNT: Form = Whole(1, 99_999_999);
pub(super) const YES_OR_NO: Form = OneOf(&["Y", "N"]);
pub(super) const LANGUAGE: Form = OneOf(&["nl", "fr", "de"]);
/// The name of a mailing, a deposit or a group of deposits.
pub(super) const REFERENCE: Form = Text(1, 20);
pub(super) const IDENTIFIER_TYPE: Form = OneOf(&["depositRef", "tmpDepositNr"]);
pub(super) const KEY_OR_VALUE: Form = Text(1, 250);

shapes! {
    CONTEXT = "Context", Section, [], [
        "requestName": required(OneOf(&["MailingRequest"])).in_deposits(OneOf(&["DepositRequest"])),
        "dataset": required(OneOf(&["M037_MID"])).in_deposits(OneOf(&["M004_MPA"])),
        "sender": required(COUNT),
        "receiver": required(OneOf(&["MID"])).in_deposits(OneOf(&["EMP"])),
        "version": required(OneOf(&["0200"]))
            .in_deposits(OneOf(&["0100"]))
            .refused_as(&kind::REFUSED_CONTEXT_VERSION)
    ];

    HEADER = "Header", Section, [one(&[&FILES]), at_most_one(&[&CUSTOMER_REFS])], [
        "customerId": required(COUNT),
        "accountId": required(COUNT),
        "mode": required(OneOf(&["P", "C", "T"]))
    ];
    FILES = "Files", Wrapper, [one(&[&REQUEST_PROPS]), at_most_one(&[&RESPONSE_PROPS])], [];
    REQUEST_PROPS = "RequestProps", Other, [], [
        "customerFileRef": required(Text(1, 10)).in_deposits(Capitals(10))
    ];
    RESPONSE_PROPS = "ResponseProps", Other, [], [
        "format": optional(OneOf(&["XML", "TXT"])),
        "compressed": optional(YES_OR_NO),
        "encrypted": optional(YES_OR_NO),
        "transmissionMode": optional(OneOf(&["HTTP", "HTTPS", "FTP", "FTPS"]))
    ];

    CUSTOMER_REFS = "CustomerRefs", Wrapper,
        [one_or_more(&[&CUSTOMER_REF]).each_with_its_own("key").in_deposits_only()], [];
    CUSTOMER_REF = "CustomerRef", Other, [], [
        "key": required(KEY_OR_VALUE),
        "value": required(KEY_OR_VALUE)
    ];

    CONTACTS = "Contacts", Wrapper, [one_or_more(&[&CONTACT]).each_with_its_own("seq")], [];
    CONTACT = "Contact", Other, [], [
        "seq": required(COUNT),
        "firstName": optional(Text(0, 50)),
        "lastName": optional(Text(0, 50)),
        "email": required(Text(1, 100)).in_deposits(Text(6, 100)),
        "lang": required(LANGUAGE).in_deposits(OneOf(&["nl", "fr"])),
        "phone": optional(Text(0, 50)),
        "fax": optional(Text(0, 50)),
        "mobile": optional(Text(0, 50))
    ];
}
