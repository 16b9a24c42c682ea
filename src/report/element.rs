//! HTML and SVG that is built from elements, so that text can only get in escaped.

use std::fmt::{self, Display, Write};

/// Well-formed markup: text, an element, or a run of them.
#[derive(Clone, Debug, Default)]
pub struct Markup(String);

impl Markup {
    /// For the project's own style sheet, which no user's text can reach.
    pub fn verbatim(text: &'static str) -> Self {
        Self(text.to_owned())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn and(mut self, more: impl Into<Self>) -> Self {
        self.0.push_str(&more.into().0);
        self
    }

    pub fn joined(parts: impl IntoIterator<Item = Self>, separator: &str) -> Self {
        parts.into_iter().reduce(|all, part| all.and(separator).and(part)).unwrap_or_default()
    }
}

impl From<&str> for Markup {
    fn from(text: &str) -> Self {
        let mut escaped = String::with_capacity(text.len());
        for c in text.chars() {
            match c {
                '&' => escaped.push_str("&amp;"),
                '<' => escaped.push_str("&lt;"),
                '>' => escaped.push_str("&gt;"),
                '"' => escaped.push_str("&quot;"),
                // XML has no way to write these.
                '\u{fffe}' | '\u{ffff}' => escaped.push(' '),
                _ => escaped.push(if c.is_control() { ' ' } else { c }),
            }
        }
        Self(escaped)
    }
}

impl From<&String> for Markup {
    fn from(text: &String) -> Self {
        text.as_str().into()
    }
}

impl From<String> for Markup {
    fn from(text: String) -> Self {
        text.as_str().into()
    }
}

impl<T: Into<Markup>> From<Option<T>> for Markup {
    fn from(part: Option<T>) -> Self {
        part.map(T::into).unwrap_or_default()
    }
}

impl<T: Into<Markup>> FromIterator<T> for Markup {
    fn from_iter<I: IntoIterator<Item = T>>(parts: I) -> Self {
        parts.into_iter().fold(Self::default(), Self::and)
    }
}

impl Display for Markup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// An element whose attributes are still being given.
pub struct Tag {
    name: &'static str,
    opening: String,
}

pub fn tag(name: &'static str) -> Tag {
    Tag { name, opening: format!("<{name}") }
}

impl Tag {
    pub fn with(mut self, attribute: &'static str, value: impl Display) -> Self {
        write!(self.opening, " {attribute}=\"{}\"", Markup::from(value.to_string()))
            .expect("a string takes every write");
        self
    }

    pub fn with_some(self, attribute: &'static str, value: Option<impl Display>) -> Self {
        value.into_iter().fold(self, |tag, value| tag.with(attribute, value))
    }

    pub fn class(self, class: &str) -> Self {
        self.with("class", class)
    }

    pub fn of(self, content: impl Into<Markup>) -> Markup {
        let ends_line = ["tr", "p", "section", "g", "figure", "table", "li"].contains(&self.name);
        Markup(format!("{}>{}</{}>{}", self.opening, content.into(), self.name, if ends_line { "\n" } else { "" }))
    }

    /// For an element of SVG, or one of HTML that never has content.
    pub fn empty(self) -> Markup {
        Markup(format!("{}/>", self.opening))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_stays_text_in_content_and_in_attributes() {
        let element = tag("b").with("title", "\"><i").of("</b>&\0");
        assert_eq!(element.to_string(), "<b title=\"&quot;&gt;&lt;i\">&lt;/b&gt;&amp; </b>");
    }
}
