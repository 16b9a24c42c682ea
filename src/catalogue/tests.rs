use std::collections::BTreeSet;

use super::*;
use crate::testing::code;

#[test]
fn every_kind_has_its_own_name_and_help_for_each_key_and_column() {
    assert_eq!(kinds().map(|kind| kind.name).collect::<BTreeSet<_>>().len(), kinds().count());
    for kind in kinds() {
        let (keys, columns) = (kind.keys(), kind.columns());
        let names: BTreeSet<&str> = keys.iter().map(|key| key.name).collect();
        assert!(!kind.summary().is_empty() && keys.iter().all(|key| !key.help.is_empty()), "{}", kind.name);
        assert_eq!(names.len(), keys.len(), "{}", kind.name);
        assert_eq!(columns.iter().map(|it| it.name).collect::<BTreeSet<_>>().len(), columns.len(), "{}", kind.name);
        for column in columns {
            assert!(!column.doc.is_empty() && column.with.iter().all(|key| names.contains(key)), "{column:?}");
        }
    }
}

#[test]
fn a_kind_says_what_it_lacks_and_what_it_does_not_take() {
    let (golay, half) = (code("golay n=11"), [crate::probability("1/2").unwrap()]);
    let refusal = |kind, code, channel| table(kind, &[], code, channel, &Work::default()).unwrap_err().to_string();
    assert_eq!(refusal("spectrum", None, &[]), "a `spectrum` table needs a code");
    assert_eq!(refusal("field-elements", Some(&golay), &[]), "a `field-elements` table takes no code");
    assert_eq!(refusal("spectrum", Some(&golay), &half), "a `spectrum` table takes no probabilities");
    assert_eq!(refusal("channel-errors", Some(&golay), &[]), "a `channel-errors` table needs at least one probability");
    assert!(refusal("memory-errors", Some(&golay), &[]).contains("needs a binary code"));
}
