//! The `MPW-` codes of e-MassPost's own screens: forms, users, contracts and prices. They are in
//! bpost's list, though a request should meet few of them.

use super::message::Effect::{NotDone, Stored};
use super::message::Gravity::{Error, Fatal, Warn};
use super::message::Row;

const FIELD: &str = "correct the field that bpost's description names";
const USERS: &str = "have the account's administrator look at the users in e-MassPost";
const BPOST: &str = "only bpost can mend this; pass the code on to your contact there";
const AGAIN: &str = "log in to e-MassPost anew and try again; if it stays so, ask bpost";
const LOOK: &str = "look in e-MassPost whether all is as you meant it";

#[rustfmt::skip]
pub(super) const ROWS: &[Row] = &[
    // Reports of success, which bpost's list calls fatal all the same.
    ("0001", Fatal, Stored, "the new password is in force", "use it from here on"),
    ("1080 2688 2996 3013", Fatal, Stored, "e-MassPost has saved a text, an upload, a customer or a credit note", LOOK),
    ("1081", Fatal, Stored, "nothing had changed, so nothing was saved", LOOK),
    ("2997", Fatal, Stored, "e-MassPost lists the parties that it found", LOOK),

    // Any form.
    ("1100 2302 2913 6003 7048", Fatal, NotDone, "a needed field is empty", FIELD),
    ("9005 9010 9011 9107", Error, NotDone, "a needed field is empty", FIELD),
    ("1101 2340 6002", Fatal, NotDone, "a value is too short or too large", FIELD),
    ("9036 9040", Error, NotDone, "a text has the wrong length", FIELD),
    ("2018 2304 2321 3000 3507", Fatal, NotDone, "a number is not written as bpost reads numbers", FIELD),
    ("9002 9009 9043", Error, NotDone, "a field needs a number", FIELD),
    ("2324 2326 2327 3508 3510", Fatal, NotDone, "a number or percentage lies outside its range", FIELD),
    ("9001 9003 9070", Error, NotDone, "a number lies outside its range", FIELD),
    ("1103 1112 1113 1114 2017 2303", Fatal, NotDone, "a date or time is malformed or does not exist", FIELD),
    ("2223 2300 2934 2994", Fatal, NotDone, "a period is the wrong way round, too long or past", FIELD),
    ("0006 2933", Fatal, NotDone, "an id or barcode is malformed", FIELD),
    ("1107 2896 2897", Fatal, NotDone, "an account number is malformed", FIELD),
    ("2796 2999 7046 7047", Fatal, NotDone, "an address in the form is incomplete, or its postcode and city are unknown", FIELD),
    ("2219 2325", Fatal, NotDone, "two fields are filled in that exclude each other", "leave one of them empty"),
    ("2313 2936 2946 7000 7001 7002 7003", Fatal, NotDone, "a search or selection lacks something to go by", FIELD),
    ("8000", Error, NotDone, "a field holds what bpost does not take", FIELD),
    ("0003 1023 1190 6001", Fatal, NotDone, "a model or other entry of this name is there already", "choose another name"),
    ("9013 9069", Error, NotDone, "the entry is there already", "leave it out, or choose another name"),
    ("0004", Fatal, NotDone, "e-MassPost cannot find what was asked for", "check the reference"),
    ("0005", Fatal, NotDone, "the entry is in use, and cannot be deleted", "first remove what refers to it"),
    ("3605", Fatal, NotDone, "no file came with the form", "choose the file, and upload again"),

    // Sessions and faults of the portal.
    ("0002 0007 3503 3504", Fatal, NotDone, "the session has expired or is out of step", AGAIN),
    ("1002 1004 1026 1035 1049 1054 2713 7004", Fatal, NotDone, "e-MassPost had a fault of its own", AGAIN),
    ("1091 2315", Fatal, NotDone, "a system that e-MassPost depends on did not answer", AGAIN),
    ("1055 1056 2285 2286", Fatal, NotDone, "the report or list is not there, or not for this user", USERS),

    // Users.
    ("1001 1013 1034", Fatal, NotDone, "the mail handler's own user is missing or wrongly set up", USERS),
    ("1003 1008 1014 1015", Fatal, NotDone, "this takes a user with another role", USERS),
    ("1005 1006 1036", Fatal, NotDone, "a user of this type cannot be made or changed here", USERS),
    ("1019", Fatal, NotDone, "there is such a user already", USERS),
    ("1040 1041 1106", Fatal, NotDone, "the administrators are missing, or are not two different people", USERS),
    ("1042 1052", Fatal, NotDone, "the contract has no mail handlers or no users", USERS),
    ("1102", Fatal, NotDone, "the two passwords differ", "type them again"),
    ("9007 9008", Error, NotDone, "the account is in a group already", USERS),

    // Customers and contracts.
    ("1017 1033 1039 1044 1060 2019 2322", Fatal, NotDone, "bpost cannot find the contract", BPOST),
    ("1053", Fatal, NotDone, "no business contract is chosen", "choose one in e-MassPost"),
    ("1037 1046 1050 1090 2589 7005 7006", Fatal, NotDone, "bpost cannot find the customer", "check the customer's number; if it is right, ask bpost"),
    ("1045", Fatal, NotDone, "bpost cannot find the invoice", "check its number"),
    ("2797 2998", Fatal, NotDone, "the customer's site is not registered as its legal one", BPOST),
    ("1032 1047 2020 2301 5118", Fatal, NotDone, "the contract or the parent company is entered already", BPOST),
    ("1018 1048 1062 2312 3001", Fatal, NotDone, "the customer, depositor, invoice or invoice grouping is entered already", "use the one that is there"),
    ("2899", Fatal, NotDone, "the barcode id is given out already", BPOST),
    ("2310 2316 2332", Fatal, NotDone, "the contract lacks its customers or a proper number", BPOST),
    ("2320 2323 2678", Fatal, NotDone, "the way of paying lacks a direct debit number, or does not fit the contract", BPOST),
    ("1016 2013 2021", Fatal, NotDone, "bpost cannot find the contract's annex", BPOST),
    ("2022 2307 3511", Fatal, NotDone, "the annex has no name, or one that is taken", BPOST),
    ("1038 2399 3002 3509", Fatal, NotDone, "the annex or product group has no products, or the wrong ones", BPOST),
    ("1021 1059 1111", Fatal, NotDone, "bpost has set up no place or counter for this deposit", BPOST),
    ("9035", Error, NotDone, "bpost knows no centre of this number", FIELD),
    ("9051 9097 9098 9099", Error, NotDone, "the fees for a subscription or for e-Return are missing or do not add up", BPOST),
    ("9057 9065 9096 9100", Error, NotDone, "a starting date does not fit the contract or its subscription", BPOST),
    ("9088", Error, NotDone, "an ordinary contract cannot become one for an intermediary", BPOST),
    ("9056 9058 9059", Warn, Stored, "the contract still lacks a period, an annex or prices", BPOST),

    // bpost's own lists and prices.
    ("1010 1011 1024 1025 2000 2001 2002 2003 2004 2005 2006 2007 2008 2009 2010 2011 2012 2014 2015 2016 2296 2306 2995",
        Fatal, NotDone, "one of bpost's own lists, such as its products, centres or tax codes, has this entry already", BPOST),
    ("2024 2052 2120 2526 3502 3505 3506 3512 3520", Fatal, NotDone, "a price, option or discount is set already, for this date or for all", BPOST),
    ("2305 2308 2311 2318 2993", Fatal, NotDone, "a table of prices is missing, empty or not saved", BPOST),
    ("2023 2314 2319 2328 2329 2330 2331 2527 3501 7050 7051", Fatal, NotDone, "the bands of a table of weights or rates are missing, overlap or leave gaps", BPOST),
    ("2309 3600 3601 3602 3603 3604 3650", Fatal, NotDone, "a table of prices or a tax rate could not be read", BPOST),
    ("9020 9021 9086", Error, NotDone, "the table of prices is there already, or used elsewhere", BPOST),
    ("9082 9083 9084 9085 9087 9089", Error, NotDone, "the levels of a table of prices are missing, doubled or malformed", BPOST),
    ("9080 9081", Warn, Stored, "bpost remarks on a level of a table of prices", BPOST),
    ("6000", Warn, Stored, "a code for bpost's accounts is wrong", BPOST),

    // At the counter.
    ("7007 7010 7011 7044 7045", Fatal, NotDone, "bpost's note on the quality of a deposit is incomplete", BPOST),
    ("7039 7040 7041", Fatal, NotDone, "a quality criterion of bpost's is malformed, unknown or doubled", BPOST),
    ("9031", Warn, Stored, "e-MassPost says how many of its cards it has printed", LOOK),
    ("9032", Error, NotDone, "e-MassPost could not print one of its cards", BPOST),
    ("9033", Warn, NotDone, "no card is printed, as the deposit is unknown or blocked", BPOST),
];
