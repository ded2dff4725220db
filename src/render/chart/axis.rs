//! The range of an axis and its ticks.

use crate::render::svg::Font;

/// A horizontal axis whose values span at least this factor is logarithmic.
const LOGARITHMIC_FROM: f64 = 50.0;
/// Round values divide an axis into at most about this many parts.
const MAX_PARTS: f64 = 6.0;
/// The space that a label leaves on each side.
const LABEL_GAP: f64 = 5.0;
/// Ticks are no closer than this, nor than this share of their value.
const PRECISION: f64 = 1e-9;

/// What the y values of a [`Chart`](super::Chart) are.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Scale {
    /// Plain numbers. The axis includes zero.
    Linear,
    /// Shares from 0 to 100. The axis shows that whole range.
    Percent,
    /// Decimal logarithms. The axis shows powers of ten.
    Log10,
}

#[derive(Debug)]
pub(super) struct AxisTick {
    pub(super) value: f64,
    /// Markup.
    pub(super) label: String,
}

#[derive(Debug)]
pub(super) struct Axis {
    low: f64,
    high: f64,
    pub(super) logarithmic: bool,
    pub(super) ticks: Vec<AxisTick>,
}

impl Axis {
    /// The vertical axis for finite `values`.
    pub(super) fn vertical(scale: Scale, values: &[f64]) -> Self {
        let (min, max) = range(values);
        let marked = match scale {
            Scale::Percent => round_values(min.min(0.0), max.max(100.0), PRECISION),
            Scale::Log10 => round_values(min, max, 1.0),
            Scale::Linear => round_values(min.min(0.0), max.max(0.0), min_step(values)),
        };
        let label = |value: f64| match scale {
            Scale::Percent => format!("{}%", number(value)),
            Scale::Log10 => format!(
                r#"10<tspan dy="-6" font-size="10">{}</tspan>"#,
                number(value)
            ),
            Scale::Linear => number(value),
        };
        let (low, high) = range(&marked);
        Self {
            low,
            high,
            logarithmic: false,
            ticks: ticks(&marked, label),
        }
    }

    /// The horizontal axis, `length` pixels long. If there is room, the values themselves are the
    /// ticks.
    pub(super) fn horizontal(values: &[f64], length: f64) -> Self {
        let (low, high) = range(values);
        let logarithmic = low > 0.0 && high >= LOGARITHMIC_FROM * low;
        let mut axis = Self {
            low,
            high,
            logarithmic,
            ticks: Vec::new(),
        };
        let mut marked = values.to_vec();
        marked.sort_by(f64::total_cmp);
        marked.dedup();
        let half_width = |value: f64| Font::TICK.width(&number(value)) / 2.0 + LABEL_GAP;
        let is_crowded = marked.windows(2).any(|pair| {
            let distance = (axis.fraction(pair[1]) - axis.fraction(pair[0])) * length;
            distance < half_width(pair[0]) + half_width(pair[1])
        });
        if is_crowded {
            marked = if logarithmic {
                let exponents = round_values(libm::log10(low), libm::log10(high), 1.0);
                exponents.into_iter().map(libm::exp10).collect()
            } else {
                round_values(low, high, min_step(values))
            };
            (axis.low, axis.high) = range(&marked);
        }
        axis.ticks = ticks(&marked, number);
        axis
    }

    /// How far along the axis `value` lies, from 0 to 1.
    pub(super) fn fraction(&self, value: f64) -> f64 {
        let scaled = |x: f64| if self.logarithmic { libm::log10(x) } else { x };
        let low = scaled(self.low);
        let high = scaled(self.high);
        if high > low {
            (scaled(value) - low) / (high - low)
        } else {
            0.5
        }
    }
}

fn ticks(values: &[f64], label: impl Fn(f64) -> String) -> Vec<AxisTick> {
    let tick = |&value: &f64| AxisTick {
        value,
        label: label(value),
    };
    values.iter().map(tick).collect()
}

fn range(values: &[f64]) -> (f64, f64) {
    let min = values.iter().copied().reduce(f64::min).unwrap_or(0.0);
    let max = values.iter().copied().reduce(f64::max).unwrap_or(0.0);
    (min, max)
}

/// Whole numbers get no ticks between them.
fn min_step(values: &[f64]) -> f64 {
    let are_whole = values.iter().all(|value| value.fract() == 0.0);
    if are_whole { 1.0 } else { PRECISION }
}

/// A few multiples of 1, 2 or 5 times a power of ten that enclose `low..=high`.
fn round_values(low: f64, high: f64, min_step: f64) -> Vec<f64> {
    let min_step = min_step.max(high.abs() * PRECISION);
    let rough = ((high - low) / MAX_PARTS).max(min_step);
    let power = libm::exp10(libm::log10(rough).floor());
    let mut steps = [power, 2.0 * power, 5.0 * power].into_iter();
    let step = steps.find(|&step| step >= rough).unwrap_or(10.0 * power);
    let first = (low / step).floor() as i64;
    let last = ((high / step).ceil() as i64).max(first + 1);
    (first..=last)
        .map(|multiple| multiple as f64 * step)
        .collect()
}

/// At most nine decimal places, and never minus zero. From ten digits on it has an exponent.
fn number(value: f64) -> String {
    if value.abs() >= 1e9 {
        return format!("{value:.2e}");
    }
    ((value * 1e9).round() / 1e9 + 0.0).to_string()
}
