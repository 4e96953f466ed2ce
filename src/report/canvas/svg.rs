//! A canvas as SVG.

use super::{Anchor, Canvas, Colour, Figure, Item, Label, Style};
use crate::report::text::markup;
use glam::DVec2;
use std::fmt::{self, Display, Formatter};

impl Canvas {
    /// The drawing as an SVG document, which may also stand inside an HTML page.
    pub fn svg(&self) -> String {
        let DVec2 { x: width, y: height } = self.size;
        let items: String = self.items.iter().map(Item::to_string).collect();
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"0 0 {width} {height}\" role=\"img\" aria-label=\"{}\" fill-rule=\"evenodd\" \
             stroke-linecap=\"round\" stroke-linejoin=\"round\" font-family=\"Helvetica, Arial, sans-serif\">\n\
             <rect width=\"{width}\" height=\"{height}\" fill=\"#ffffff\"/>\n{items}</svg>\n",
            markup(&self.title)
        )
    }
}

/// A length to the nearest hundredth of a pixel.
fn short(value: f64) -> f64 {
    (value * 100.0).round() / 100.0
}

impl Display for Item {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Self::Figure(Figure::Circle(centre, radius), style) => {
                let [x, y, radius] = [centre.x, centre.y, *radius].map(short);
                writeln!(f, r#"<circle cx="{x}" cy="{y}" r="{radius}"{style}/>"#)
            }
            Self::Figure(Figure::Area(rings), style) => write_path(f, rings, "Z", *style),
            Self::Figure(Figure::Lines(lines), style) => write_path(f, lines, "", *style),
            Self::Label(label) => write_label(f, label),
            Self::Group { class, name, items } => {
                write!(f, r#"<g class="{class}">"#)?;
                if let Some(name) = name {
                    write!(f, "<title>{}</title>", markup(name))?;
                }
                items.iter().try_for_each(|item| item.fmt(f))?;
                writeln!(f, "</g>")
            }
        }
    }
}

fn write_path(f: &mut Formatter, parts: &[Vec<DVec2>], ending: &str, style: Style) -> fmt::Result {
    f.write_str("<path d=\"")?;
    for part in parts.iter().filter(|part| !part.is_empty()) {
        for (i, point) in part.iter().enumerate() {
            write!(f, "{}{},{}", if i == 0 { 'M' } else { ' ' }, short(point.x), short(point.y))?;
        }
        f.write_str(if part.len() == 1 { "h0" } else { ending })?;
    }
    writeln!(f, "\"{style}/>")
}

fn write_label(f: &mut Formatter, label: &Label) -> fmt::Result {
    let anchor = match label.anchor {
        Anchor::Start => "start",
        Anchor::Middle => "middle",
        Anchor::End => "end",
    };
    let style = Style { stroke: Label::HALO.stroke.filter(|_| label.halo), ..Style::fill(label.colour) };
    let order = if label.halo { r#" paint-order="stroke""# } else { "" };
    let [x, y, size] = [label.at.x, label.at.y, label.size].map(short);
    let text = markup(&label.text);
    writeln!(f, r#"<text x="{x}" y="{y}" font-size="{size}" text-anchor="{anchor}"{style}{order}>{text}</text>"#)
}

impl Display for Style {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self.fill {
            Some(colour) => write_colour(f, "fill", colour)?,
            None => f.write_str(r#" fill="none""#)?,
        }
        if let Some((colour, width)) = self.stroke {
            write_colour(f, "stroke", colour)?;
            write!(f, r#" stroke-width="{}""#, short(width))?;
            if !self.dashes.is_empty() {
                let lengths: Vec<String> = self.dashes.iter().map(|dash| short(dash * width).to_string()).collect();
                write!(f, r#" stroke-dasharray="{}""#, lengths.join(" "))?;
            }
        }
        Ok(())
    }
}

fn write_colour(f: &mut Formatter, attribute: &str, Colour(rgb, opacity): Colour) -> fmt::Result {
    write!(f, r##" {attribute}="#{rgb:06x}""##)?;
    if opacity < 1.0 {
        write!(f, r#" {attribute}-opacity="{opacity}""#)?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_and_labels_stay_text() {
        let name = "</text><b> & \"Café\" 'x'";
        let mut canvas = Canvas::new(DVec2::splat(10.0), name);
        canvas.group("goal", Some(format!("{name}\u{0}\u{ffff}")), |canvas| {
            canvas.write(Label::new(name, DVec2::ONE, 5.0, Colour::WHITE));
        });

        let svg = canvas.svg();
        let document = roxmltree::Document::parse(&svg).unwrap();
        let text_of = |tag| document.descendants().find(|node| node.has_tag_name(tag)).and_then(|node| node.text());
        assert_eq!(text_of("text"), Some(name));
        assert!(text_of("title").unwrap().starts_with(name));
        assert_eq!(document.root_element().attribute("aria-label"), Some(name));
    }
}
