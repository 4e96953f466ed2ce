//! A study as the paper's Tables 2 to 4, for a terminal or in Markdown.

use super::wilcoxon::{LEVEL, Score};
use super::{Case, Sample, Study};
use crate::report::table::Table;
use crate::report::text::{counted, duration, printable, rounded};

/// A table and the words around it.
struct Section {
    title: String,
    /// How many of the columns hold words; the rest hold numbers.
    word_columns: usize,
    /// The headings, then the rows.
    rows: Vec<Vec<String>>,
    key: &'static str,
}

impl Study {
    pub fn text(&self) -> String {
        let plain = |section: Section| {
            let mut table = Table::new(section.word_columns);
            section.rows.iter().for_each(|row| table.row(row));
            format!("{}\n\n{table}\n{}\n", section.title, section.key)
        };
        self.sections().map(plain).collect::<Vec<_>>().join("\n")
    }

    pub fn markdown(&self) -> String {
        let marked = |Section { title, word_columns, rows, key }| {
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
        [self.quality(), self.tests(), self.against_reference()].into_iter().filter(|section| section.rows.len() > 1)
    }

    fn quality(&self) -> Section {
        let rows = self.rows(["input", "preset", "n", "L_ref", "PDM", "PDB", "T_a"], |case| {
            let row = |sample: &Sample| {
                let measures = case.measures(sample);
                let [pdm, pdb] = [measures.pdm, measures.pdb].map(|percent| fixed(percent, 2));
                let (goals, l_ref) = (case.goals.to_string(), rounded(case.l_ref, 5));
                vec![sample.preset.short.clone(), goals, l_ref, pdm, pdb, duration(measures.t_a)]
            };
            case.samples.iter().map(row).collect()
        });
        let title = format!("Length and time over {}", counted(self.trials(), "trial"));
        let key = "PDM, PDB: the mean and the best length, in percent above L_ref. T_a: the mean time of a trial.";
        Section { title, word_columns: 2, rows, key }
    }

    fn tests(&self) -> Section {
        let rows = self.rows(["input", "preset", "against", "length", "time", "p (length)", "p (time)"], |case| {
            let rows = case.pairs().map(|(earlier, later)| {
                let [length, time] = later.against(earlier);
                let verdicts = [verdict(length, "shorter", "longer"), verdict(time, "faster", "slower")];
                let words =
                    [later.preset.short.as_str(), &earlier.preset.short].into_iter().chain(verdicts).map(String::from);
                words.chain([length, time].map(p_value)).collect()
            });
            rows.collect()
        });
        let title = format!("Rank-sum tests at p < {LEVEL}");
        Section { title, word_columns: 5, rows, key: "=: the test finds no difference." }
    }

    fn against_reference(&self) -> Section {
        let rows = self.rows(["input", "preset", "p_L%", "T", "T_init%", "T_ref"], |case| {
            let row = |sample: &Sample| {
                let measures = case.measures(sample);
                let (p_l, t_init) = (fixed(measures.p_l, 1), fixed(Some(measures.t_init), 0));
                let t_ref = measures.t_ref.map_or("n/a".into(), duration);
                vec![sample.preset.short.clone(), p_l, duration(measures.t), t_init, t_ref]
            };
            case.samples.iter().map(row).collect()
        });
        let key = "p_L%: how far L_ref must move until the signed-rank test cannot tell it from the lengths.\n\
                   T: preparation and one trial. T_init%: the share of preparation. T_ref: the reference's T.";
        Section { title: "Against the reference".into(), word_columns: 2, rows, key }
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

fn verdict(score: Score, less: &'static str, greater: &'static str) -> &'static str {
    match score.verdict() {
        0 => "=",
        1 => greater,
        _ => less,
    }
}

fn p_value(score: Score) -> String {
    if score.p() < LEVEL { format!("{:.1e}", score.p()) } else { format!("{:.3}", score.p()) }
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
