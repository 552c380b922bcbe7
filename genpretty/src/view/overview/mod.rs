//! Fits a value into a number of lines, for the option `overview`.
//!
//! How many lines a part takes depends on all the options, so nothing here predicts it. A `Plan`
//! starts with the value closed and shows a little more with each step, outer levels first. The real
//! layout then tells whether the plan still fits the `Screen`. For one line of 40 columns:
//!
//! ```text
//! steps  text                                            fits
//! 0      Job { .. }                                      yes
//! 1      Job { id: 7, .. 1 more }                        yes
//! 2      Job { id: 7, tags: [.. 900 more] }              yes
//! 3      Job { id: 7, tags: [0, .. 899 more] }           yes
//! 4      Job { id: 7, tags: [0, .. 898 more, 899] }      no: `tags` stays as after step 3
//! ```
//!
//! A step that does not fit closes only its own node. Later steps are still tried, since many add no
//! line. To save layouts, steps are tried in batches that double while they fit and halve otherwise.

mod excerpt;
mod plan;
mod screen;
mod text;

use crate::options::Page;
use crate::print::Printer;
use crate::tree::Tree;
pub(crate) use plan::Plan;
use screen::Screen;

/// Once the trials have laid out this many nodes in all, the next step that does not fit ends the
/// search. Only an overview of some hundred lines gets that far.
const MAX_NODES_TRIED: usize = 300_000;

/// A list on one line may gather so many closed entries that too few lines remain to open it. So if
/// a quarter of the lines stay unused, the search is repeated with at most this many entries of a
/// list.
const FEWER_ENTRIES: [usize; 2] = [4, 2];

/// The option `overview`.
#[derive(Clone)]
pub(crate) struct Overview {
    pub(crate) lines: usize,
    /// The page to plan for, if the text is printed on another, such as one line of a JSON log.
    pub(crate) page: Option<Page>,
}

impl Overview {
    /// What to print in place of the tree, or `None` if all of the tree fits.
    pub(crate) fn plan<'t>(&self, p: &Printer<'_>, tree: &'t Tree) -> Option<Plan<'t>> {
        let screen = Screen::new(self.lines, self.page.as_ref().unwrap_or(p.page()), p.content());
        if screen.holds_whole(tree) {
            return None;
        }
        let mut best = grow(Plan::new(tree.root(), usize::MAX, &screen), &screen);
        for max_entries in FEWER_ENTRIES {
            if !best.has_skipped_steps || best.lines > self.lines - self.lines.div_ceil(4) {
                break;
            }
            let other = grow(Plan::new(tree.root(), max_entries, &screen), &screen);
            if other.lines > best.lines {
                best = other;
            }
        }
        Some(best.plan)
    }

    /// Whether a text of one line with this many bytes is sure to be left as it is.
    #[cfg(feature = "tracing")]
    pub(crate) fn keeps(&self, bytes: usize) -> bool {
        bytes <= self.lines.saturating_mul(Page::DEFAULT_WIDTH)
    }
}

/// A plan that has grown as far as the screen allows.
struct Grown<'t> {
    plan: Plan<'t>,
    lines: usize,
    has_skipped_steps: bool,
}

fn grow<'t>(plan: Plan<'t>, screen: &Screen) -> Grown<'t> {
    let Some(lines) = screen.lines_of(&plan) else {
        return Grown { plan: Plan::empty(plan.root, screen), lines: 0, has_skipped_steps: false };
    };
    let mut grown = Grown { plan, lines, has_skipped_steps: false };
    let mut batch = 1;
    let mut nodes_tried = 0;
    while grown.plan.has_steps() {
        let mut trial = grown.plan.clone();
        (0..batch).for_each(|_| trial.take_step(screen));
        nodes_tried += trial.node_count();
        if let Some(lines) = screen.lines_of(&trial) {
            grown = Grown { plan: trial, lines, ..grown };
            batch *= 2;
        } else if batch > 1 {
            batch /= 2;
        } else if nodes_tried < MAX_NODES_TRIED {
            grown.plan.skip_step();
            grown.has_skipped_steps = true;
        } else {
            break;
        }
    }
    grown
}
