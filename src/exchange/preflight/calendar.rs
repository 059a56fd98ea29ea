//! The days on which bpost takes no deposits.

use jiff::civil::{Date, Weekday};

use crate::finding::term;

/// Belgium's public holidays that have a fixed month and day.
const FIXED_HOLIDAYS: [(i8, i8, &str); 7] = [
    (1, 1, term!("New Year's Day")),
    (5, 1, term!("Labour Day")),
    (7, 21, term!("the National Day")),
    (8, 15, term!("Assumption Day")),
    (11, 1, term!("All Saints' Day")),
    (11, 11, term!("Armistice Day")),
    (12, 25, term!("Christmas Day")),
];

/// The others, by the days since Easter Sunday.
const MOVING_HOLIDAYS: [(i16, &str); 3] = [
    (1, term!("Easter Monday")),
    (39, term!("Ascension Day")),
    (50, term!("Whit Monday")),
];

/// What `day` is, if it is a Sunday or a public holiday.
pub(super) fn day_of_rest(day: Date) -> Option<&'static str> {
    if day.weekday() == Weekday::Sunday {
        return Some(term!("a Sunday"));
    }
    for (month, day_of_month, name) in FIXED_HOLIDAYS {
        if (day.month(), day.day()) == (month, day_of_month) {
            return Some(name);
        }
    }

    let since_easter = day.day_of_year() - easter(day.year())?.day_of_year();
    let holiday = MOVING_HOLIDAYS
        .iter()
        .find(|(days, _)| *days == since_easter);
    holiday.map(|&(_, name)| name)
}

/// Easter Sunday in the Gregorian calendar, by Gauss's rule in Lichtenberg's form.
fn easter(year: i16) -> Option<Date> {
    let century = year / 100;
    let solar_shift = (3 * century + 3) / 4;
    let lunar_shift = 15 + solar_shift - (8 * century + 13) / 25;
    let lunar_year = year % 19;

    // As days of March, which run on into April.
    let moon_age = (19 * lunar_year + lunar_shift) % 30;
    let full_moon = 21 + moon_age - (moon_age + lunar_year / 11) / 29;
    let first_sunday = 7 - (year + year / 4 + 2 - solar_shift) % 7;
    let sunday = full_moon + 7 - (full_moon - first_sunday) % 7;

    let (month, day) = if sunday > 31 {
        (4, sunday - 31)
    } else {
        (3, sunday)
    };
    Date::new(year, month, day as i8).ok()
}

#[cfg(test)]
mod tests {
    use jiff::civil::date;

    use super::*;

    /// The dates are those of Python's dateutil.
    #[test]
    fn easter_falls_on_its_day() {
        for sunday in [
            date(2027, 3, 28),
            date(2028, 4, 16),
            date(2038, 4, 25),
            date(2049, 4, 18),
            date(2076, 4, 19),
            date(2285, 3, 22),
        ] {
            assert_eq!(easter(sunday.year()), Some(sunday));
        }
    }

    #[test]
    fn holidays_follow_easter() {
        assert_eq!(day_of_rest(date(2027, 3, 29)), Some("Easter Monday"));
        assert_eq!(day_of_rest(date(2027, 5, 6)), Some("Ascension Day"));
        assert_eq!(day_of_rest(date(2027, 5, 17)), Some("Whit Monday"));
        assert_eq!(day_of_rest(date(2027, 5, 18)), None);
    }
}
