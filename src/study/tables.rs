//! A study as the paper's Tables 2 to 4, for a terminal or in Markdown.

use super::wilcoxon::{LEVEL, Score};
use super::{Case, Objective, Sample, Study, Tests, quality};
use crate::report::table::Table;
use crate::report::text::{counted, duration, printable, rounded};

/// A table and the words around it.
struct Section {
    title: String,
    /// How many of the columns hold words; the rest hold numbers.
    word_columns: usize,
    /// The headings, then the rows.
    rows: Vec<Vec<String>>,
    key: String,
}

impl Study {
    pub fn text(&self) -> String {
        let plain = |section: Section| {
            let mut table = Table::new(section.word_columns);
            section.rows.iter().for_each(|row| table.row(row));
            let key: Vec<_> = section.key.lines().map(printable).collect();
            format!("{}\n\n{table}\n{}\n", section.title, key.join("\n"))
        };
        self.sections().map(plain).collect::<Vec<_>>().join("\n")
    }

    pub fn markdown(&self) -> String {
        let marked = |Section { title, word_columns, rows, key }| {
            let key = key.lines().map(escaped).collect::<Vec<_>>().join("\n");
            let line = |cells: Vec<String>| format!("| {} |\n", cells.join(" | "));
            let mut lines: Vec<_> =
                rows.iter().map(|row| line(row.iter().map(|cell| escaped(cell)).collect())).collect();
            let rule = (0..rows[0].len()).map(|column| if column < word_columns { "---" } else { "---:" }.into());
            lines.insert(1, line(rule.collect()));
            format!("## {title}\n\n{}\n{key}\n", lines.concat())
        };
        self.sections().map(marked).collect::<Vec<_>>().join("\n")
    }

    fn sections(&self) -> impl Iterator<Item = Section> {
        let sections = [self.quality(), self.ranking(), self.tests(), self.against_reference()];
        sections.into_iter().filter(|section| section.rows.len() > 1)
    }

    /// An input's samples: the best first if values were tried, and else as given.
    fn listed<'a>(&self, case: &'a Case) -> Vec<&'a Sample> {
        if self.swept().is_empty() { case.samples.iter().collect() } else { case.ranked() }
    }

    fn quality(&self) -> Section {
        let rows = self.rows(["input", "preset", "n", "L_ref", "PDM", "PDB", "T_a"], |case| {
            let row = |sample: &Sample| {
                let measures = case.measures(sample);
                let [pdm, pdb] = [measures.pdm, measures.pdb].map(|percent| fixed(percent, 2));
                let (goals, l_ref) = (case.goals.to_string(), rounded(case.l_ref, 5));
                vec![sample.variant.label(), goals, l_ref, pdm, pdb, duration(measures.t_a)]
            };
            self.listed(case).into_iter().map(row).collect()
        });
        let noun = self.objective().map_or("cost", Objective::noun);
        let order = if self.swept().is_empty() { "" } else { ", the best first" };
        let trials = counted(self.trials(), "trial");
        let title = format!("{}{} and time over {trials}{order}", noun[..1].to_uppercase(), &noun[1..]);
        let mut key = format!(
            "PDM, PDB: the mean and the best {noun}, in percent worse than L_ref. T_a: the mean time of a trial."
        );
        for case in &self.cases {
            let input = &case.name.short;
            if self.objective().is_none() {
                key += &format!("\nOn {input} the cost is the {}.", case.objective.noun());
            }
            let constant = case.samples.iter().filter(|sample| sample.is_constant());
            let constant = constant.map(|sample| sample.variant.label()).collect::<Vec<_>>().join(", ");
            if !constant.is_empty() {
                key += &format!("\nOn {input} all trials are equal for {constant}: the tests see one result repeated.");
            }
        }
        Section { title, word_columns: 2, rows, key }
    }

    /// The values that were tried, over all inputs. It has no rows unless there are several of both.
    fn ranking(&self) -> Section {
        let mut rows = vec![["rank", "preset", "PDM", "T_a"].map(String::from).to_vec()];
        let mut means = Vec::new();
        if self.cases.len() > 1 && !self.swept().is_empty() {
            for (index, variant) in self.variants().enumerate() {
                let measures: Vec<_> = self.cases.iter().map(|case| case.measures(&case.samples[index])).collect();
                let gaps: Vec<_> = measures.iter().filter_map(|measures| measures.pdm).collect();
                let times: Vec<_> = measures.iter().map(|measures| measures.t_a).collect();
                if !gaps.is_empty() {
                    means.push((quality::mean(&gaps), quality::mean(&times), variant));
                }
            }
        }
        means.sort_by(|(a, ..), (b, ..)| a.total_cmp(b));
        for &(gap, time, variant) in &means {
            let rank = 1 + means.partition_point(|&(other, ..)| other < gap);
            rows.push(vec![rank.to_string(), variant.label(), fixed(Some(gap), 2), duration(time)]);
        }
        Section { title: "Ranking".into(), word_columns: 2, rows, key: "PDM and T_a are means over the inputs.".into() }
    }

    /// Every two presets; or if values were tried, each against the best, as their pairs are too many to read.
    fn tests(&self) -> Section {
        let cost = if self.objective() == Some(Objective::Length) { "length" } else { "result" };
        let p_cost = format!("p ({cost})");
        let rows = self.rows(["input", "preset", "against", cost, "time", &p_cost, "p (time)"], |case| {
            let row = |(rival, sample): (&Sample, &Sample)| {
                let Tests { cost, time } = case.tests(sample, rival);
                let verdicts = [verdict(cost, case.objective.comparatives()), verdict(time, ["faster", "slower"])];
                let names = [sample.variant.label(), rival.variant.label()];
                [names, verdicts.map(String::from), [cost.p(), time.p()].map(p_value)].concat()
            };
            if self.swept().is_empty() {
                return case.pairs().map(row).collect();
            }
            let ranked = case.ranked();
            ranked[1..].iter().map(|&sample| row((ranked[0], sample))).collect()
        });
        let title = format!("Rank-sum tests at p < {LEVEL}");
        Section { title, word_columns: 5, rows, key: "=: the test finds no difference.".into() }
    }

    fn against_reference(&self) -> Section {
        let rows = self.rows(["input", "preset", "p_L%", "T", "T_init%", "T_ref"], |case| {
            let row = |sample: &Sample| {
                let measures = case.measures(sample);
                let (p_l, t_init) = (fixed(measures.p_l, 1), fixed(Some(measures.t_init), 0));
                let t_ref = measures.t_ref.map_or("n/a".into(), duration);
                vec![sample.variant.label(), p_l, duration(measures.t), t_init, t_ref]
            };
            self.listed(case).into_iter().map(row).collect()
        });
        let key = "p_L%: how far L_ref must move until the signed-rank test cannot tell it from the trials.\n\
                   T: preparation and one trial. T_init%: the share of preparation. T_ref: the reference's T.";
        Section { title: "Against the reference".into(), word_columns: 2, rows, key: key.into() }
    }

    /// The headings, then each input's rows, the first of them under its name.
    fn rows<const N: usize>(&self, headings: [&str; N], of: impl Fn(&Case) -> Vec<Vec<String>>) -> Vec<Vec<String>> {
        let mut rows = vec![headings.map(String::from).to_vec()];
        for case in &self.cases {
            let mut name = case.name.short.clone();
            rows.extend(of(case).into_iter().map(|row| [vec![std::mem::take(&mut name)], row].concat()));
        }
        rows
    }
}

fn fixed(value: Option<f64>, decimals: usize) -> String {
    let is_nothing = |value: f64| (value * 10f64.powi(decimals as i32)).round() == 0.0;
    value.map_or("n/a".into(), |value| format!("{:.decimals$}", if is_nothing(value) { 0.0 } else { value }))
}

fn verdict(score: Score, [less, greater]: [&'static str; 2]) -> &'static str {
    match score.verdict() {
        0 => "=",
        1 => greater,
        _ => less,
    }
}

/// `p` with as many digits as show which side of the level it is on.
pub(super) fn p_value(p: f64) -> String {
    let spell = |more: usize| if p < LEVEL { format!("{p:.*e}", 1 + more) } else { format!("{p:.*}", 3 + more) };
    let is_true = |text: &String| text.parse().is_ok_and(|shown: f64| shown.total_cmp(&LEVEL) == p.total_cmp(&LEVEL));
    (0..20).map(spell).find(is_true).unwrap_or_else(|| p.to_string())
}

/// `text` with nothing that Markdown would read as markup. An underscore within a word is none.
fn escaped(text: &str) -> String {
    let letters: Vec<char> = printable(text).chars().collect();
    let is_word = |index: usize| letters.get(index).is_some_and(|letter| letter.is_alphanumeric());
    let is_markup = |index: usize| match letters[index] {
        '_' => !(is_word(index.wrapping_sub(1)) && is_word(index + 1)),
        letter => "\\`*[]<>|&~$".contains(letter),
    };
    (0..letters.len()).flat_map(|index| is_markup(index).then_some('\\').into_iter().chain([letters[index]])).collect()
}
