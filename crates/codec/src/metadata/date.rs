//! Dates as XMP wants them: "2020-01-02", or "2020-01-02T03:04:05" with a zone if it is known.

const MONTHS: &str = "jan feb mar apr may jun jul aug sep oct nov dec";

/// From "20200102" and "030405+0100".
pub(super) fn of_iptc(day: &str, time: Option<&str>) -> Option<String> {
    let time = time.and_then(|time| {
        let (clock, zone) = time.split_at_checked(6)?;
        Some(format!("{}:{}:{}{zone}", clock.get(..2)?, clock.get(2..4)?, clock.get(4..)?))
    });
    join([day.get(..4)?, day.get(4..6)?, day.get(6..)?], &time.unwrap_or_default())
}

/// To "20200102" and "030405+0100". Zeros stand for a month or a day that is not known. IPTC has
/// no way to write a time without a zone, so such a time is left out.
pub(super) fn to_iptc(date: &str) -> Option<(String, Option<String>)> {
    let date = of_text(date)?;
    let (day, time) =
        date.split_once('T').map_or((&date[..], None), |(day, time)| (day, Some(time)));
    let time = time.map(|time| time.replace(':', "").replace('Z', "+0000"));
    Some((format!("{:0<8}", day.replace('-', "")), time.filter(|time| time.contains(['+', '-']))))
}

/// From the forms of ISO 8601, of EXIF, and of e-mail: "Thu, 2 Jan 2020 03:04:05 +0100".
pub(super) fn of_text(text: &str) -> Option<String> {
    if matches!(text.as_bytes().get(4), None | Some(b'-' | b':' | b'/')) {
        let part = |at: usize| if text.len() < at { Some("0") } else { text.get(at..at + 2) };
        return join([text.get(..4)?, part(5)?, part(8)?], text.get(11..).unwrap_or_default());
    }
    let mut words = text.split_whitespace().skip_while(|word| word.parse::<u8>().is_err());
    let (day, month, year) = (words.next()?, words.next()?.get(..3)?, words.next()?);
    let month = MONTHS.split(' ').position(|name| name.eq_ignore_ascii_case(month))? + 1;
    join([year, &month.to_string(), day], &words.collect::<String>())
}

fn join([year, month, day]: [&str; 3], time: &str) -> Option<String> {
    let (year, month, day) = (at_most(year, 9999)?, at_most(month, 12)?, at_most(day, 31)?);
    let time = clock(time).unwrap_or_default();
    Some(match (month, day) {
        (0, _) => format!("{year:04}"),
        (_, 0) => format!("{year:04}-{month:02}"),
        _ => format!("{year:04}-{month:02}-{day:02}{time}"),
    })
    .filter(|_| year > 0)
}

/// From "03:04:05", and whatever follows it.
fn clock(time: &str) -> Option<String> {
    let part = |at: usize, most| at_most(time.get(at..at + 2)?, most);
    let (hour, minute) = (part(0, 23)?, part(3, 59)?);
    let second = part(6, 59).filter(|_| time.get(5..6) == Some(":")).unwrap_or(0);
    let offset = |at: usize| {
        let digits = time[at + 1..].replace(':', "");
        let (hours, minutes) = (at_most(digits.get(..2)?, 14)?, at_most(digits.get(2..4)?, 59)?);
        Some(format!("{}{hours:02}:{minutes:02}", &time[at..=at]))
    };
    let universal = ["Z", "GMT", "UTC"].iter().any(|name| time.ends_with(name)).then(|| "Z".into());
    let zone = time.rfind(['+', '-']).and_then(offset).or(universal).unwrap_or_default();
    Some(format!("T{hour:02}:{minute:02}:{second:02}{zone}"))
}

fn at_most(digits: &str, most: u16) -> Option<u16> {
    digits.parse().ok().filter(|&number| number <= most)
}
