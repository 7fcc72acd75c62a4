//! The second table of `--versus`.

catalogue! {
    help() "A second table of the same places, such as one by another population; it changes no estimate", "同じ市区町村の別の表（別の人口によるものなど）と比べる。推定値は変えない";
    needs_expected() "--versus needs a table of deaths with expected deaths or SMRs", "--versus には、死亡数と、期待死亡数か SMR のある表が必要です";
    nothing_matches() "no row of it matches the data", "データと一致する行がありません";
    how_rows_match() "rows match by code or name, period, sex and cause; `ebsmr check` shows how each file is read", "行は、コードか名前、期間、性、死因で対応させます。読み方は `ebsmr check` で確認できます";
    lacks_slices(labels) "it has nothing to compare for {labels}", "{labels} は比較できる行がありません";
    lacks_places(count, names) count: "it lacks rows of {count} place: {names}" | "it lacks rows of {count} places: {names}", "{count} 市区町村の行がありません: {names}";
    has_other_slices(labels) "its rows of {labels} match nothing in the data", "{labels} の行は、データに対応するものがありません";
    has_other_places(count, names) count: "{count} of its places is not in the data: {names}" | "{count} of its places are not in the data: {names}", "データにない市区町村が {count} あります: {names}";
    other_deaths(theirs, ours) "its rows count {theirs} deaths where the data has {ours}: are the years, sexes and causes the same?", "対応する行の死亡数は {theirs} 人で、データの {ours} 人と大きく異なります。期間・性・死因を確かめてください";
}
