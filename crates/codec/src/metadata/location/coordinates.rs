//! Finds the numbers in prose that could be a position.
//!
//! A *run* is a stretch of numbers and marks with no plain word among them. Its marks may say that
//! it holds coordinates. Without marks, in whatever language, it takes two precise angles.

use std::ops::Range;

use super::tokens::{Kind, Token, tokens};

/// This many decimals of a degree are a hundred metres.
const PRECISE: usize = 3;
/// No price, measure or range has more decimals.
const MOST_INNOCENT: usize = 4;
const FULL_TURN: f64 = 360.0;
/// A text with more tokens is a table of numbers. It is not searched, and goes whole.
const MAX_TOKENS: usize = 100_000;

/// Where a text has them.
#[derive(Default)]
pub(super) struct Coordinates {
    marked: Vec<Range<usize>>,
    /// The stretches that hold precise angles, and nothing to say what those are.
    unmarked: Vec<Range<usize>>,
    angles: usize,
    /// How many of the angles read as a round count, as in "12,000 fans".
    counts: usize,
}

impl Coordinates {
    pub(super) fn in_prose(text: &str) -> Self {
        let mut found = Self::default();
        let tokens: Vec<Token> = tokens(text).take(MAX_TOKENS).collect();
        if tokens.len() == MAX_TOKENS {
            found.marked.push(0..text.len());
            return found;
        }
        let prose = Prose { text, tokens: &tokens };
        let mut start = 0;
        for run in tokens.split(|token| ends_run(token.kind)) {
            found.add_run(prose, start..start + run.len());
            start += run.len() + 1;
        }
        found
    }

    /// Whether a text gives a position by itself.
    pub(super) fn are_in(text: &str) -> bool {
        let found = Self::in_prose(text);
        !found.marked.is_empty() || Self::have_pair(&[found])
    }

    /// Whether the unmarked angles of these texts could make a position, or complete one.
    pub(super) fn have_pair(all: &[Self]) -> bool {
        let sum = |count: fn(&Self) -> usize| all.iter().map(count).sum::<usize>();
        sum(|found| found.angles + found.marked.len()) >= 2
            && sum(|found| found.angles - found.counts) > 0
    }

    pub(super) fn forget_unmarked(&mut self) {
        self.unmarked.clear();
    }

    pub(super) fn spans(self) -> impl Iterator<Item = Range<usize>> {
        self.marked.into_iter().chain(self.unmarked)
    }

    fn add_run(&mut self, prose: Prose, run: Range<usize>) {
        if prose.is_marked(run.clone()) {
            self.marked.push(prose.marked_span(run));
            return;
        }
        let is_angle = |&i: &usize| prose.decimals(i) >= PRECISE && prose.value(i) <= FULL_TURN;
        let mut angles: Vec<usize> = run.filter(is_angle).collect();
        if prose.are_ranges(&angles) {
            return;
        }
        angles.retain(|&i| !prose.is_amount(i));
        let (Some(&first), Some(&last)) = (angles.first(), angles.last()) else { return };
        // In "48 51.493, 2 17.670" the angles are minutes, and each follows its degrees.
        let has_degrees = first < last && angles.iter().all(|&i| i > 0 && prose.is_whole(i - 1));
        self.unmarked.push(prose.span(first - usize::from(has_degrees), last));
        self.angles += angles.len();
        self.counts += angles.iter().filter(|&&i| prose.is_round_count(i)).count();
    }
}

fn ends_run(kind: Kind) -> bool {
    matches!(kind, Kind::Word | Kind::Currency | Kind::Unit)
}

/// A text and its tokens, which the methods take by their indices.
#[derive(Clone, Copy)]
struct Prose<'a> {
    text: &'a str,
    tokens: &'a [Token],
}

impl<'a> Prose<'a> {
    /// Whether a run has a label, both hemispheres or signs for degrees, and numbers to go with them.
    fn is_marked(self, run: Range<usize>) -> bool {
        let count = |kind| run.clone().filter(|&i| self.kind(i) == Some(kind)).count();
        let numbers =
            Vec::from_iter(run.clone().filter(|&i| self.is_number(i) && !self.is_amount(i)));
        // Two decimals in all tell "lat 48.9 lon 2.3" from "GPS 2.0".
        let has_decimals = numbers.iter().map(|&i| self.decimals(i)).sum::<usize>() >= 2;
        let degrees = numbers.iter().filter(|&&i| self.kind(i + 1) == Some(Kind::Degrees)).count();

        let has_hemispheres = count(Kind::NorthOrSouth) > 0 && count(Kind::EastOrWest) > 0;
        let is_named = count(Kind::Label) > 0 || has_hemispheres;
        (is_named && (has_decimals || degrees > 0 || numbers.len() >= 4))
            || (degrees > 0 && count(Kind::Minutes) > 0)
            || (degrees >= 2 && has_decimals && !self.are_ranges(&numbers))
    }

    /// A marked run, but for the words at its ends and the whole numbers that only precede it.
    fn marked_span(self, run: Range<usize>) -> Range<usize> {
        let is_word = |i: usize| matches!(self.kind(i), Some(Kind::Filler | Kind::To));
        let last = run.clone().rfind(|&i| !is_word(i)).unwrap_or(run.start);
        let first = run.clone().find(|&i| !is_word(i) && !self.is_whole(i)).unwrap_or(run.start);
        let own_numbers = match self.kind(first) {
            Some(Kind::Label) => 0,
            Some(Kind::Degrees) => 1,
            _ => 3,
        };
        let before = (run.start..first).rev().take(own_numbers).take_while(|&i| self.is_whole(i));
        self.span(before.last().unwrap_or(first), last)
    }

    /// Whether these numbers, two by two, are the ends of ranges or the sides of rectangles.
    fn are_ranges(self, numbers: &[usize]) -> bool {
        let (pairs, odd) = numbers.as_chunks();
        odd.is_empty() && pairs.iter().all(|&[low, high]| self.is_range(low, high))
    }

    fn is_range(self, low: usize, high: usize) -> bool {
        let before = &self.text[..self.tokens[low].span.start];
        let gap = self.gap(low, high);
        let rises = self.value(low) < self.value(high);
        self.decimals(low).max(self.decimals(high)) <= MOST_INNOCENT
            && match gap.trim_start_matches('°').trim() {
                "×" | "x" => true,
                // A hyphen may also be the second number's sign.
                "-" => rises && gap != " -" && !before.ends_with(['+', '-']),
                "–" | "—" | "…" => rises,
                "and" => {
                    rises
                        && ["between", "Between"]
                            .iter()
                            .any(|word| before.trim_end().ends_with(word))
                }
                _ => high == low + 2 && self.kind(low + 1) == Some(Kind::To),
            }
    }

    /// Whether a number has a unit or a currency.
    fn is_amount(self, i: usize) -> bool {
        let (before, after) = (i.wrapping_sub(1), i + 1);
        let spaces = |a: usize, b: usize| {
            let gap = self.gap(a.min(b), a.max(b));
            gap.trim().is_empty().then_some(gap.len())
        };
        // A currency between two numbers belongs to the nearer one, or to neither.
        let owns = |sign: usize, rival: usize| {
            spaces(i, sign).is_some_and(|own| {
                !self.is_number(rival) || spaces(sign, rival).is_none_or(|other| own < other)
            })
        };
        let is_currency = |sign| self.kind(sign) == Some(Kind::Currency);
        self.decimals(i) <= MOST_INNOCENT
            && ((self.kind(after) == Some(Kind::Unit) && spaces(i, after).is_some())
                || (is_currency(after) && owns(after, after + 1))
                || (is_currency(before) && owns(before, before.wrapping_sub(1))))
    }

    /// Whether a number could be thousands and hundreds of the word that follows it.
    fn is_round_count(self, i: usize) -> bool {
        self.decimals(i) == 3
            && self.word(i).ends_with("00")
            && self.kind(i + 1) == Some(Kind::Word)
            && self.gap(i, i + 1) == " "
    }

    fn is_number(self, i: usize) -> bool {
        matches!(self.kind(i), Some(Kind::Number { .. }))
    }

    fn is_whole(self, i: usize) -> bool {
        matches!(self.kind(i), Some(Kind::Number { decimals: 0, .. }))
    }

    fn decimals(self, i: usize) -> usize {
        if let Some(Kind::Number { decimals, .. }) = self.kind(i) { decimals } else { 0 }
    }

    fn value(self, i: usize) -> f64 {
        if let Some(Kind::Number { value, .. }) = self.kind(i) { value } else { 0.0 }
    }

    fn kind(self, i: usize) -> Option<Kind> {
        self.tokens.get(i).map(|token| token.kind)
    }

    fn word(self, i: usize) -> &'a str {
        &self.text[self.span(i, i)]
    }

    /// The text between two tokens.
    fn gap(self, first: usize, last: usize) -> &'a str {
        &self.text[self.tokens[first].span.end..self.tokens[last].span.start]
    }

    fn span(self, first: usize, last: usize) -> Range<usize> {
        self.tokens[first].span.start..self.tokens[last].span.end
    }
}
