//! What a request can ask of bpost.

/// Declares [`ActionKind`]. Each variant is spelt as the record is.
macro_rules! action_kinds {
    ($($name:ident,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum ActionKind {
            $($name,)*
        }

        impl ActionKind {
            pub fn named(name: &str) -> Option<Self> {
                match name {
                    $(stringify!($name) => Some(Self::$name),)*
                    _ => None,
                }
            }

            /// The name of its record.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$name => stringify!($name),)*
                }
            }
        }
    };
}

action_kinds! {
    MailingCreate,
    MailingCheck,
    MailingDelete,
    MailingReuse,
    DepositCreate,
    DepositUpdate,
    DepositDelete,
    DepositValidate,
    DepositGroupCreate,
    DepositGroupUpdate,
    DepositGroupDelete,
    DepositGroupValidate,
    DepositInGroupCreate,
    DepositInGroupDelete,
    DepositInGroupValidate,
}

impl ActionKind {
    pub fn is_about_deposit(self) -> bool {
        !matches!(
            self,
            Self::MailingCreate | Self::MailingCheck | Self::MailingDelete | Self::MailingReuse
        )
    }
}
