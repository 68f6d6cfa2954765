//! The three charts of a report, each as an SVG element.

use anyhow::{Context, Result};
use askama::filters::{Html, escape};
use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::document::{Block, Chart};
use crate::experiment::side::Side;

/// About the width of a phone and of a paper's column, so that the text is legible on both.
const SIZE: (u32, u32) = (400, 330);
const FONT: (&str, u32) = ("sans-serif", 17);
const GRID: RGBColor = RGBColor(0xe4, 0xe7, 0xeb);
// Blue, orange, green and grey stay apart under the common kinds of colour blindness.
const BLUE: RGBColor = RGBColor(0x00, 0x72, 0xb2);
const ORANGE: RGBColor = RGBColor(0xd5, 0x5e, 0x00);
const GREEN: RGBColor = RGBColor(0x00, 0x9e, 0x73);
const GREY: RGBColor = RGBColor(0x99, 0x99, 0x99);
/// The lower end of a logarithmic time axis, in seconds.
const FASTEST: f64 = 0.001;

type Area<'svg> = DrawingArea<SVGBackend<'svg>, Shift>;

/// The chart that `draw` makes. `alternative` tells what it shows to those who cannot see it.
fn chart(
    title: String,
    caption: String,
    alternative: &str,
    draw: impl FnOnce(&Area) -> Result<()>,
) -> Result<Block> {
    let mut text = String::new();
    {
        let area = SVGBackend::with_string(&mut text, SIZE).into_drawing_area();
        draw(&area)?;
        area.present()?;
    }

    let (tag, drawing) = text.split_once('>').context("a chart has no SVG element")?;
    let name = escape(&title, Html)?;
    let alternative = escape(alternative, Html)?;
    let svg = format!(
        "{tag} class=\"tptp-bce\" role=\"img\"><title>{name}</title><desc>{alternative}</desc>{drawing}"
    );
    Ok(Block::Chart(Chart { title, caption, svg }))
}

fn frame<'a, 'b, 'svg>(area: &'a Area<'svg>) -> ChartBuilder<'a, 'b, SVGBackend<'svg>> {
    let mut frame = ChartBuilder::on(area);
    frame.margin(8).margin_right(20).x_label_area_size(42).y_label_area_size(62);
    frame
}

/// Draws the axes and a light grid. A macro, since each chart's axes have their own types.
macro_rules! axes {
    ($chart:expr, $x:expr, $y:expr) => {
        $chart
            .configure_mesh()
            .x_desc($x)
            .y_desc($y)
            .x_labels(6)
            .y_labels(7)
            .label_style(FONT)
            .bold_line_style(GRID)
            .light_line_style(TRANSPARENT)
    };
}

/// How many of `percentages` lie in (0, 5], in (5, 10], and so on.
fn bins(percentages: &[f64]) -> [u32; 20] {
    let mut counts = [0; 20];
    for percentage in percentages {
        counts[((percentage / 5.0).ceil() as usize).clamp(1, 20) - 1] += 1;
    }
    counts
}

/// The paper's histogram of problems by the percentage of their clauses that was removed, of all
/// but `untouched` problems.
pub fn histogram(percentages: &[f64], untouched: usize) -> Result<Block> {
    let counts = bins(percentages);
    let tallest = counts.into_iter().max().unwrap_or(0);
    let bars = Vec::from_iter((0..).step_by(5).zip(counts).filter(|&(_, count)| count > 0));

    let told = bars.iter().map(|(left, count)| format!(" {left} to {}%: {count}.", left + 5));
    let alternative = format!("Problems by share removed.{}", String::from_iter(told));
    let caption = format!("Not drawn: {untouched} with no fewer clauses than before.");
    chart("Histogram of the share of clauses removed".into(), caption, &alternative, |area| {
        let mut chart = frame(area).build_cartesian_2d(0.0..100.0, 0..tallest + tallest / 5 + 1)?;
        axes!(chart, "clauses removed", "problems")
            .disable_x_mesh()
            .x_label_formatter(&|percent| format!("{percent:.0}%"))
            .draw()?;

        // A bar is too narrow for a count to lie across it.
        let upright = FontDesc::from(FONT).transform(FontTransform::Rotate270);
        let above = TextStyle::from(upright).pos(Pos::new(HPos::Left, VPos::Center));
        for (left, count) in bars {
            let left = f64::from(left);
            let corners = [(left + 0.3, 0), (left + 4.7, count)];
            let label = Text::new(count.to_string(), (0, -3), &above);
            chart.draw_series([Rectangle::new(corners, BLUE.filled())])?;
            chart.draw_series([EmptyElement::at((left + 2.5, count)) + label])?;
        }
        Ok(())
    })
}

/// For each side, how many problems are solved within a time, given the times of those solved.
pub fn cactus(prover: &str, sides: &[(Side, Vec<f64>)], limit: f64) -> Result<Block> {
    let most = sides.iter().map(|(_, times)| times.len()).max().unwrap_or(0);
    let top = limit.max(10.0 * FASTEST);

    let told = sides.iter().map(|(side, times)| format!(" {side}: {}.", times.len()));
    let alternative = format!("Problems solved within {limit} s.{}", String::from_iter(told));
    let caption = "Further right is better.".to_owned();
    chart(format!("Cactus plot of {prover}"), caption, &alternative, |area| {
        let mut chart = frame(area).build_cartesian_2d(0..most + 1, (FASTEST..top).log_scale())?;
        axes!(chart, "solved", "seconds").y_label_formatter(&tick).draw()?;
        // In reverse, so that the control lies under the two lines that matter.
        for (side, times) in sides.iter().rev() {
            let mut times: Vec<_> = times.iter().map(|it| it.clamp(FASTEST, top)).collect();
            times.sort_by(f64::total_cmp);
            let style = match side {
                Side::Baseline => BLUE.stroke_width(2),
                Side::Reduced => ORANGE.stroke_width(2),
                Side::Prove => GREEN.stroke_width(2),
                Side::Shuffled => GREY.stroke_width(2),
            };
            let last = times.last().map(|&time| (times.len(), time));
            chart.draw_series(last.map(|end| Circle::new(end, 3, style.filled())))?;
            chart
                .draw_series([PathElement::new((1..).zip(times).collect::<Vec<_>>(), style)])?
                .label(side.to_string())
                .legend(move |(x, y)| PathElement::new([(x, y), (x + 18, y)], style));
        }
        chart
            .configure_series_labels()
            .position(SeriesLabelPosition::LowerRight)
            .background_style(WHITE.mix(0.85))
            .label_font(FONT)
            .draw()?;
        Ok(())
    })
}

/// The baseline's time against that of `side`. `None` is unsolved, and lies past the limit.
pub fn scatter(
    prover: &str,
    side: Side,
    pairs: &[(Option<f64>, Option<f64>)],
    limit: f64,
) -> Result<Block> {
    let top = limit.max(10.0 * FASTEST);
    let place = |time: Option<f64>| time.map_or(1.5 * top, |time| time.clamp(FASTEST, top));
    let axis = || (FASTEST..2.2 * top).log_scale();

    let faster = pairs.iter().filter(|&&(baseline, other)| place(other) < place(baseline)).count();
    let alternative = format!(
        "Of {} problems that either side solves, the side {side} is faster on {faster}.",
        pairs.len()
    );
    let caption = format!(
        "Below the diagonal, the side {side} is faster. Past the limit, orange points are lost (top) \
         or gained (right)."
    );
    chart(format!("Scatter plot of {prover}, {side}"), caption, &alternative, |area| {
        let mut chart = frame(area).build_cartesian_2d(axis(), axis())?;
        axes!(chart, "baseline, seconds", format!("{side}, seconds"))
            .x_label_formatter(&tick)
            .y_label_formatter(&tick)
            .draw()?;
        chart.draw_series([
            PathElement::new([(FASTEST, FASTEST), (top, top)], GREY),
            PathElement::new([(FASTEST, top), (top, top), (top, FASTEST)], GREY),
        ])?;
        chart.draw_series(pairs.iter().map(|&(baseline, other)| {
            let colour = if baseline.and(other).is_some() { BLUE } else { ORANGE };
            Circle::new((place(baseline), place(other)), 3, colour.mix(0.6).filled())
        }))?;
        Ok(())
    })
}

fn tick(seconds: &f64) -> String {
    ((seconds / FASTEST).round() / FASTEST.recip()).to_string()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bin_holds_its_upper_end() {
        let counts = bins(&[0.01, 5.0, 5.01, 100.0]);
        assert_eq!((counts[0], counts[1], counts[19]), (2, 1, 1));
    }
}
