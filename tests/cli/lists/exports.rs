//! What other programs export needs no flag. The headers are theirs, shortened; the rows are made up.

use super::{check, mail};

const JAN: &str = "Jan Fictief / Proefstraat 12 / 9000 Gent";
const JAN_AT_WORK: &str = "Jan Fictief / Voorbeeld NV / Proefstraat 12 / 9000 Gent";

const OUTLOOK: &str = "Title,First Name,Last Name,Company,Job Title,Business Street,Business City,\
    Business Postal Code,Business Country/Region,Home Street,Home City,Home Postal Code,\
    Home Country/Region,E-mail Address,Priority";
const GOOGLE: &str = "First Name,Last Name,Organization Name,Labels,Address 1 - Label,\
    Address 1 - Formatted,Address 1 - Street,Address 1 - City,Address 1 - PO Box,\
    Address 1 - Region,Address 1 - Postal Code,Address 1 - Country";

#[track_caller]
fn reads(header: &str, row: &str, label: &str) {
    mail(format!("{header}\n{row}"), "")
        .prints(&[label])
        .without_warning();
}

#[test]
fn outlook() {
    let at_work =
        ",Jan,Fictief,Voorbeeld NV,Chef,Proefstraat 12,Gent,9000,België,,,,,j@x.example,Normal";
    reads(OUTLOOK, at_work, JAN_AT_WORK);

    let at_home = ",Jan,Fictief,,,,,,,Proefstraat 12,Gent,9000,Belgium,,Normal";
    reads(OUTLOOK, at_home, JAN);
}

#[test]
fn google_contacts() {
    let row = "Jan,Fictief,,* myContacts,Home,\"Proefstraat 12\n9000 Gent\nBE\",Proefstraat 12,Gent,,,9000,BE";
    reads(GOOGLE, row, JAN);
}

#[test]
fn a_row_with_two_addresses_needs_a_choice() {
    let outlook = ",Jan,Fictief,,,Dijk 7,Mons,7000,,Proefstraat 12,Gent,9000,,,Normal";
    let google = "Jan,Fictief,,,Work ::: Home,,Dijk 7 ::: Proefstraat 12,Mons ::: Gent,,,7000 ::: 9000,BE ::: BE";

    for list in [
        format!("{OUTLOOK}\n{outlook}"),
        format!("{GOOGLE}\n{google}"),
    ] {
        check(&list, "")
            .exits(1)
            .says(&["address-ambiguous", "--address home"]);
        mail(&list, "--address home").prints(&[JAN]);
    }
}

#[test]
fn odoo() {
    let row = "Jan Fictief,Proefstraat 12,,9000,Gent,Belgium";
    reads(
        "name,street,street2,zip,city,country_id,lang",
        &format!("{row},nl_BE"),
        JAN,
    );
    reads(
        "Name,Street,Street2,Zip,City,Country,Language",
        &format!("{row},Dutch (BE) / Nederlands (BE)"),
        JAN,
    );
}

#[test]
fn shopify() {
    let header = "Customer ID,First Name,Last Name,Email,Accepts Email Marketing,\
        Default Address Company,Default Address Address1,Default Address Address2,\
        Default Address City,Default Address Province Code,Default Address Country Code,\
        Default Address Zip,Default Address Phone,Total Spent,Total Orders";
    let row =
        "'7001,Jan,Fictief,j@x.example,yes,Voorbeeld NV,Proefstraat 12,,Gent,,BE,'9000,,12.50,1";
    reads(header, row, JAN_AT_WORK);
}

#[test]
fn woocommerce() {
    let header = "order_id,billing_first_name,billing_last_name,billing_company,billing_address_1,\
        billing_address_2,billing_postcode,billing_city,billing_country,shipping_first_name,\
        shipping_last_name,shipping_address_1,shipping_postcode,shipping_city,shipping_country,\
        shipping_method";
    let row = "81,Jan,Fictief,,Proefstraat 12,,9000,Gent,BE,Jan,Fictief,Proefstraat 12,9000,Gent,BE,Flat rate";
    reads(header, row, JAN);
}

#[test]
fn civicrm() {
    let header = "Contact ID,Contact Type,Sort Name,Display Name,First Name,Last Name,Do Not Mail,\
        Street Address,Supplemental Address 1,City,Postal Code Suffix,Postal Code,Country";
    let row = "3,Individual,\"Fictief, Jan\",Jan Fictief,Jan,Fictief,0,Proefstraat 12,,Gent,,9000,Belgium";
    reads(header, row, JAN);
}

#[test]
fn mailchimp() {
    let header = "Email Address,First Name,Last Name,Address,Phone Number,MEMBER_RATING,CC,REGION";
    let row = "j@x.example,Jan,Fictief,Proefstraat 12  Gent  9000  BE,,2,be,vov";
    reads(header, row, JAN);
}

#[test]
fn salesforce() {
    let header = "Id,Salutation,FirstName,LastName,OtherStreet,OtherCity,OtherPostalCode,\
        MailingStreet,MailingCity,MailingState,MailingPostalCode,MailingCountry,Title";
    let row =
        "0035g00000AbCdE,,Jan,Fictief,,,,Proefstraat 12,Gent,,9000,Belgium,Head of purchasing";
    reads(header, row, JAN);
}

#[test]
fn kbo_in_the_language_of_the_region() {
    let list = "EntityNumber,TypeOfAddress,CountryNL,CountryFR,Zipcode,MunicipalityNL,\
        MunicipalityFR,StreetNL,StreetFR,HouseNumber,Box,ExtraAddressInfo,DateStrikingOff\n\
        0100.000.001,REGO,,,8800,Roeselare,Roulers,Proefstraat,Proefstraat,52,33,,\n\
        0100.000.002,REGO,,,7000,Bergen,Mons,Rue du Test,Rue du Test,7,,,";
    mail(list, "")
        .prints(&[
            "Proefstraat 52 bus 33 / 8800 Roeselare",
            "Rue du Test 7 / 7000 Mons",
        ])
        .saying(&["no row has a name"]);
}

#[test]
fn best() {
    let list = "EPSG:31370_x,EPSG:31370_y,address_id,box_number,house_number,municipality_id,\
        municipality_name_de,municipality_name_fr,municipality_name_nl,postcode,postname_fr,\
        postname_nl,street_id,streetname_de,streetname_fr,streetname_nl,region_code,status\n\
        104000.5,194000.5,2000001,3,12,44021,Gent,Gand,Gent,9000,,Gent,70001,,,Proefstraat,BE-VLG,current";
    mail(list, "").prints(&["Proefstraat 12 bus 3 / 9000 Gent"]);
}
