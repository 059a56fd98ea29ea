//! Contacts, as a flag and as a setting.

use mailid::Contact;
use serde::Deserialize;

use super::given::Given;

/// One `[[contact]]` of the settings.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ContactSetting {
    email: String,
    lang: String,
    first_name: Option<String>,
    last_name: Option<String>,
    phone: Option<String>,
    mobile: Option<String>,
}

impl ContactSetting {
    pub fn contact(&self) -> Contact {
        Contact::new(&self.email, &self.lang)
            .given(self.first_name.as_deref(), Contact::first_name)
            .given(self.last_name.as_deref(), Contact::last_name)
            .given(self.phone.as_deref(), Contact::phone)
            .given(self.mobile.as_deref(), Contact::mobile)
    }
}

/// Reads the value of `--contact`.
pub fn parse(text: &str) -> Result<Contact, &'static str> {
    match text.rsplit_once(':') {
        Some((email, language)) => Ok(Contact::new(email, language)),
        None => Err("add the language of bpost's e-mails, as in an@example.be:nl"),
    }
}
