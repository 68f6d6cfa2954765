//! The three charts of a report, each as an SVG element.

use anyhow::Result;
use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use crate::experiment::compare::row::Side;

const FONT: (&str, u32) = ("sans-serif", 15);
const GRID: RGBColor = RGBColor(0xe4, 0xe7, 0xeb);
// Blue, orange and grey stay apart under the common kinds of colour blindness.
const BLUE: RGBColor = RGBColor(0x00, 0x72, 0xb2);
const ORANGE: RGBColor = RGBColor(0xd5, 0x5e, 0x00);
const GREY: RGBColor = RGBColor(0x99, 0x99, 0x99);
/// The lower end of a logarithmic time axis, in seconds.
const FASTEST: f64 = 0.001;

type Area<'svg> = DrawingArea<SVGBackend<'svg>, Shift>;

fn svg(size: (u32, u32), draw: impl FnOnce(&Area) -> Result<()>) -> Result<String> {
    let mut text = String::new();
    {
        let area = SVGBackend::with_string(&mut text, size).into_drawing_area();
        draw(&area)?;
        area.present()?;
    }
    Ok(text)
}

fn frame<'a, 'b, 'svg>(area: &'a Area<'svg>) -> ChartBuilder<'a, 'b, SVGBackend<'svg>> {
    let mut frame = ChartBuilder::on(area);
    frame.margin(14).x_label_area_size(42).y_label_area_size(58);
    frame
}

/// Draws the axes and a light grid. A macro, since each chart's axes have their own types.
macro_rules! axes {
    ($chart:expr, $x:expr, $y:expr) => {
        $chart
            .configure_mesh()
            .x_desc($x)
            .y_desc($y)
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

/// The paper's histogram of problems by the percentage of their clauses that was removed.
pub fn histogram(percentages: &[f64]) -> Result<String> {
    let counts = bins(percentages);
    let tallest = counts.into_iter().max().unwrap_or(0);
    svg((760, 340), |area| {
        let mut chart =
            frame(area).build_cartesian_2d(0.0..100.0, 0..tallest + tallest / 10 + 1)?;
        axes!(chart, "clauses removed", "problems")
            .disable_x_mesh()
            .x_label_formatter(&|percent| format!("{percent:.0}%"))
            .draw()?;
        let above = TextStyle::from(("sans-serif", 13)).pos(Pos::new(HPos::Center, VPos::Bottom));
        for (count, bin) in counts.into_iter().zip(0..).filter(|&(count, _)| count > 0) {
            let left = 5.0 * f64::from(bin);
            let corners = [(left + 0.2, 0), (left + 4.8, count)];
            let label = Text::new(count.to_string(), (left + 2.5, count), &above);
            chart.draw_series([Rectangle::new(corners, BLUE.filled())])?;
            chart.draw_series([label])?;
        }
        Ok(())
    })
}

/// For each side, how many problems are solved within a time, given the times of those solved.
pub fn cactus(sides: &[(Side, Vec<f64>)], limit: f64) -> Result<String> {
    let most = sides.iter().map(|(_, times)| times.len()).max().unwrap_or(0);
    let top = limit.max(10.0 * FASTEST);
    svg((490, 400), |area| {
        let mut chart = frame(area).build_cartesian_2d(0..most + 1, (FASTEST..top).log_scale())?;
        axes!(chart, "solved", "seconds").y_label_formatter(&tick).draw()?;
        // In reverse, so that the control lies under the two lines that matter.
        for (side, times) in sides.iter().rev() {
            let mut times: Vec<_> = times.iter().map(|it| it.clamp(FASTEST, top)).collect();
            times.sort_by(f64::total_cmp);
            let style = match side {
                Side::Baseline => BLUE.stroke_width(2),
                Side::Reduced => ORANGE.stroke_width(2),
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
            .position(SeriesLabelPosition::UpperLeft)
            .background_style(WHITE.mix(0.85))
            .label_font(FONT)
            .draw()?;
        Ok(())
    })
}

/// The baseline's time against the reduced side's. `None` is unsolved, and lies past the limit.
pub fn scatter(pairs: &[(Option<f64>, Option<f64>)], limit: f64) -> Result<String> {
    let top = limit.max(10.0 * FASTEST);
    let place = |time: Option<f64>| time.map_or(1.5 * top, |time| time.clamp(FASTEST, top));
    let axis = || (FASTEST..2.2 * top).log_scale();
    svg((490, 400), |area| {
        let mut chart = frame(area).build_cartesian_2d(axis(), axis())?;
        axes!(chart, "baseline, seconds", "reduced, seconds")
            .x_label_formatter(&tick)
            .y_label_formatter(&tick)
            .draw()?;
        chart.draw_series([
            PathElement::new([(FASTEST, FASTEST), (top, top)], GREY),
            PathElement::new([(FASTEST, top), (top, top), (top, FASTEST)], GREY),
        ])?;
        chart.draw_series(pairs.iter().map(|&(baseline, reduced)| {
            let colour = if baseline.and(reduced).is_some() { BLUE } else { ORANGE };
            Circle::new((place(baseline), place(reduced)), 3, colour.mix(0.6).filled())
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
