//! The range of an axis and its ticks.

use super::Scale;
use crate::render::svg::Font;

/// A horizontal axis whose values span at least this factor is logarithmic.
const LOGARITHMIC_FROM: f64 = 50.0;

#[derive(Debug)]
pub(super) struct Tick {
    pub(super) value: f64,
    /// Markup.
    pub(super) label: String,
}

#[derive(Debug)]
pub(super) struct Axis {
    low: f64,
    high: f64,
    pub(super) logarithmic: bool,
    pub(super) ticks: Vec<Tick>,
}

impl Axis {
    /// The vertical axis for finite `values`.
    pub(super) fn vertical(scale: Scale, values: &[f64]) -> Self {
        let (least, most) = range(values);
        let values = match scale {
            Scale::Percent => round_values(least.min(0.0), most.max(100.0), false),
            Scale::Log10 => round_values(least, most, true),
            Scale::Linear => round_values(least.min(0.0), most.max(0.0), whole(values)),
        };
        let label = |value: f64| match scale {
            Scale::Percent => format!("{}%", number(value)),
            Scale::Log10 => format!(
                r#"10<tspan dy="-6" font-size="10">{}</tspan>"#,
                number(value)
            ),
            Scale::Linear => number(value),
        };
        let ticks = values
            .iter()
            .map(|&value| Tick {
                value,
                label: label(value),
            })
            .collect();
        let (low, high) = range(&values);
        Self {
            low,
            high,
            logarithmic: false,
            ticks,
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
        let crowded = marked.windows(2).any(|pair| {
            let needed = pair
                .iter()
                .map(|&value| Font::TICK.width(&number(value)) / 2.0 + 5.0)
                .sum();
            (axis.fraction(pair[1]) - axis.fraction(pair[0])) * length < needed
        });
        if crowded {
            marked = if logarithmic {
                let exponents = round_values(libm::log10(low), libm::log10(high), true);
                exponents.into_iter().map(libm::exp10).collect()
            } else {
                round_values(low, high, whole(values))
            };
            (axis.low, axis.high) = range(&marked);
        }
        axis.ticks = marked
            .into_iter()
            .map(|value| Tick {
                value,
                label: number(value),
            })
            .collect();
        axis
    }

    /// How far along the axis `value` lies, from 0 to 1.
    pub(super) fn fraction(&self, value: f64) -> f64 {
        let [low, high, value] =
            [self.low, self.high, value].map(|x| if self.logarithmic { libm::log10(x) } else { x });
        if high > low {
            (value - low) / (high - low)
        } else {
            0.5
        }
    }
}

fn range(values: &[f64]) -> (f64, f64) {
    let extreme = |pick: fn(f64, f64) -> f64| values.iter().copied().reduce(pick).unwrap_or(0.0);
    (extreme(f64::min), extreme(f64::max))
}

fn whole(values: &[f64]) -> bool {
    values.iter().all(|value| value.fract() == 0.0)
}

/// A few multiples of 1, 2 or 5 times a power of ten that enclose `low..=high`.
fn round_values(low: f64, high: f64, whole: bool) -> Vec<f64> {
    let rough = ((high - low) / 6.0)
        .max(high.abs() * 1e-9)
        .max(if whole { 1.0 } else { 1e-9 });
    let power = libm::exp10(libm::log10(rough).floor());
    let step = power
        * [1.0, 2.0, 5.0]
            .into_iter()
            .find(|factor| factor * power >= rough)
            .unwrap_or(10.0);
    let (first, last) = ((low / step).floor() as i64, (high / step).ceil() as i64);
    (first..=last.max(first + 1))
        .map(|multiple| multiple as f64 * step)
        .collect()
}

fn number(value: f64) -> String {
    if value.abs() >= 1e9 {
        return format!("{value:.2e}");
    }
    ((value * 1e9).round() / 1e9 + 0.0).to_string()
}
