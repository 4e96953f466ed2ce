use super::{Case, Name, Objective, Sample, Study, Variant, tables};

/// Two presets on one input: `b` is always shorter and slower than `a`.
fn study(name: &str, l_ref: f64) -> Study {
    let named = |text: &str| Name { given: text.into(), short: text.into() };
    let sample = |preset: &str, shortest: f64, seconds: f64| {
        let lengths: Vec<_> = (0..21).map(|i| shortest + f64::from(i) / 10.0).collect();
        let variant = Variant { preset: Some(named(preset)), tunings: Vec::new() };
        Sample { variant, values: lengths.clone(), lengths, seconds: vec![seconds; 21] }
    };
    let case = Case {
        name: named(name),
        goals: 7,
        objective: Objective::Length,
        prepare: 0.25,
        l_ref,
        reference_seconds: Some(2.0),
        samples: vec![sample("a", 110.0, 0.25), sample("b", 99.0, 0.75)],
    };
    Study { cases: vec![case] }
}

#[test]
fn more_reward_is_better() {
    let mut study = study("hall", 100.0);
    study.cases[0].objective = Objective::Reward;
    let a = &study.document()["results"][0];
    assert_eq!((a["rank"].as_u64(), a["pdb"].as_f64()), (Some(1), Some(-12.0)));
    assert!(a["p_l"].as_f64().is_some_and(|percent| (-11.0..-10.0).contains(&percent)), "{a}");
    assert!(study.markdown().contains("| hall | b | a | less | slower |"));
}

#[test]
fn a_p_value_is_never_rounded_onto_the_level() {
    let shown = [0.000_999_96, 0.001_04, 0.000_42, 0.25].map(tables::p_value);
    assert_eq!(shown, ["9.9996e-4", "0.00104", "4.2e-4", "0.250"]);
}

#[test]
fn the_tables_give_each_measure_and_verdict() {
    let text = study("hall", 100.0).text();
    let rows: Vec<String> = text.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")).collect();
    for wanted in
        ["hall a 7 100 11.00 10.00 250 ms", "b 7 100 0.00 -1.00 750 ms", "hall b a shorter slower", "b 0.0 1 s 25 2 s"]
    {
        assert!(rows.iter().any(|row| row.starts_with(wanted)), "{wanted} is not in\n{text}");
    }
}

#[test]
fn csv_has_a_row_for_each_sample_and_columns_for_each_rival() {
    let bytes = study("hall", 100.0).csv().unwrap();
    let rows: Vec<hashbrown::HashMap<String, String>> = {
        let mut reader = csv::Reader::from_reader(bytes.as_slice());
        let headings = reader.headers().unwrap().clone();
        let cells = |row: csv::StringRecord| headings.iter().zip(&row).map(|(a, b)| (a.into(), b.into())).collect();
        reader.records().map(|row| cells(row.unwrap())).collect()
    };
    let number = |row: usize, column: &str| rows[row][column].parse::<f64>().ok();
    assert_eq!([number(0, "pdb"), number(1, "t_init"), number(1, "p_length:b")], [Some(10.0), Some(25.0), None]);
    assert!(number(0, "p_length:b") == number(1, "p_length:a") && number(0, "p_length:b").unwrap() < 1e-7);
}

#[test]
fn names_stay_text() {
    let study = study("=<b>|_x_\n", 100.0);
    assert!(study.markdown().contains(r"| =\<b\>\|\_x\_  | a |"));
    assert!(String::from_utf8(study.csv().unwrap()).unwrap().contains("'=<b>"));
    assert!(study.plot().svg().contains("=&lt;b&gt;"));
}

#[test]
fn a_reference_of_zero_leaves_the_percentages_out() {
    let study = study("hall", 0.0);
    assert!(study.document()["results"][0]["pdm"].is_null() && study.text().contains("n/a"));
    assert!(!study.plot().svg().contains("NaN"));
}
