//! The card's headline, and its four questions. At 80 columns an answer has 29 cells.

catalogue! {
    too_few_deaths() ": too few deaths to tell", ": 死亡数が少なく判断できません";
    no_verdict() "No verdict", "判定なし";
    as_withheld() ": the count is withheld", ": 死亡数は秘匿されています";
    as_deaths_unknown() ": the deaths are unknown", ": 死亡数が不明です";
    as_expected_unknown() ": the expected deaths are unknown", ": 期待死亡数が不明です";
    as_none_expected() ": no deaths are expected", ": 期待死亡数が0です";
    and(first, next) "{first}, and {next}", "{first}、{next}";
    sources_disagree() ", but the two sources disagree", "。出典で判定が異なる";
    by_test(answer, value) "{answer} ({value})", "{answer}（{value}）";
    maybe(what) "maybe {what}", "{what}の可能性";
    maybe_side(side) "maybe {side}", "やや{side}";

    chance() "Chance?", "偶然か";
    not_chance() "no", "偶然ではない";
    perhaps_not_chance() "perhaps not", "やや考えにくい";
    could_be_chance() "could be", "偶然の範囲";
    could_be_in_range() "could be, within that range", "この範囲なら偶然でも起こる";
    unlike_overall(all) "unlikely: all together, {all}", "考えにくい（全体は{all}）";
    like_overall(all) "could be: all together, {all}", "偶然の範囲（全体は{all}）";

    region() "Region?", "周辺と比べて";
    like_it() "like it", "同程度";
    above_it() "above", "多い";
    below_it() "below", "少ない";
    overall(standing) "overall {standing}", "全期間で{standing}";
    against(standing, own, around) "{standing}: {own} against {around}", "{standing}: {own}（周辺 {around}）";
    versus(standing, own, around) "{standing}: {own} vs {around}", "{standing}: {own} 対 {around}";

    over_time() "Over time?", "推移は";
    one_period() "only one period", "1期間のみ";
    no_clear_change() "no clear change", "明らかな変化なし";
    check_the_source(what) "{what}: check the source", "{what}: 原表を確認";
    in_period(what, period) "{what} in {period}", "{period} に{what}";
    from_to(words, first, last) "{words}: {first} → {last}", "{words} {first}から{last}へ";
    up_with_region() "up with region", "周辺とともに上昇";
    down_with_region() "down with region", "周辺とともに低下";

    population() "Population?", "人口のせいか";
    with_verdict(smr, verdict) "{smr}, {verdict}", "{smr}、{verdict}";
    in_file(figures, file) "{figures}, in {file}", "{file} では {figures}";
    by_other_source(figures) "other source: {figures}", "別の出典では {figures}";
    by_other(figures) "other: {figures}", "別出典 {figures}";
    undone_in_full(percent, expected, needed) "undone if expected deaths are {percent}% off: {needed}, not {expected}", "期待死亡数が{percent}%違うと（{expected} → {needed}）有意差は消える";
    undone_by(percent, expected, needed) "undone if {percent}% off ({expected}→{needed})", "{percent}%違えば消える({expected}→{needed})";
    undone_at(needed) "undone if {needed} expected", "期待数{needed}なら消える";
    needs_versus() "not checked: see --versus", "未確認（--versus で比較）";
    not_checked() "not checked", "未確認";
}
