//! What the tables lack, or disagree on, when they are put together.

catalogue! {
    // What is missing
    no_deaths() "no file gives the deaths of municipalities, so there can be no SMR", "市区町村別の死亡数がないため、標準化死亡比を求められません";
    no_deaths_nor_ages() "no file gives deaths (for an SMR) or births by the mother's age (for a TFR)", "死亡数（標準化死亡比に必要）も母の年齢階級別出生数（合計特殊出生率に必要）もありません";
    no_expected() "no file gives expected deaths, SMRs, or population by age", "期待死亡数、標準化死亡比、年齢階級別人口のどれもありません";
    no_reference() "there is population by age, but no reference rates and no deaths by age", "年齢階級別人口はありますが、基準死亡率も年齢階級別死亡数もありません";
    only_bayes() "a Bayes-smoothed SMR cannot give expected deaths: it is not deaths over expected deaths", "ベイズ推定値は死亡数÷期待死亡数ではないため、期待死亡数を逆算できません";
    use_raw_smr() "give the table of plain SMRs (標準化死亡比) instead", "ベイズ推定値でない標準化死亡比の表を指定してください";
    mortality_needs() "give deaths, and with them expected deaths, SMRs, or population by age and reference rates; --column ROLE=HEADER names a column", "死亡数に加えて、期待死亡数、標準化死亡比、または年齢階級別人口と基準死亡率が必要です。列は --column 役割=見出し で指定できます";
    no_births_by_age() "no file gives births by the mother's age", "母の年齢階級別出生数がありません";
    no_women() "no file gives the number of women by age", "年齢階級別の女性人口がありません";
    fertility_needs() "give births and women in five-year bands from 15-19 to 45-49", "15～19歳から45～49歳まで、5歳階級別の出生数と女性人口が必要です";
    no_units_left() "no municipality is left once totals are set aside", "合計の行を除くと市区町村が残りません";
    smr_scale(median) "the SMRs have a median of {median}, so they seem to be on the scale of 1", "標準化死亡比の中央値が {median} で、基準を1とする値のようです";
    multiply_smr() "multiply the column by 100, or give expected deaths", "列を100倍するか、期待死亡数を入れてください";
    zero_smrs(rows) rows: "{rows} row has no deaths or an SMR of 0, so its expected deaths are unknown; leaving it out raises the priors" | "{rows} rows have no deaths or an SMR of 0, so their expected deaths are unknown; leaving them out raises the priors", "死亡数か標準化死亡比が0の {rows} 行は期待死亡数が不明です。これらを除くため事前分布は高めになります";
    nothing_to_pool(period) "--periods: the data has no period within {period}", "--periods: {period} に収まる期間がデータにありません";
    periods_are(periods) "the periods are: {periods}", "ある期間: {periods}";

    // Ages and rates
    bands_overlap(first, second) "the age bands {first} and {second} overlap", "年齢階級 {first} と {second} が重なっています";
    bands_leave_gap(first, second) "the age bands {first} and {second} leave a gap", "年齢階級 {first} と {second} の間が抜けています";
    no_bands() "there is only a row of unknown age", "年齢不詳の行しかありません";
    spans_differ(ages, place, other) "the age bands cover {ages} and leave a gap: those at {place} cover {other}", "年齢階級が {ages} までで、{place} の {other} に比べて抜けがあります";
    cover_each_age() "every age must be in exactly one band; write 0 where a band has nobody", "どの年齢もちょうど1つの階級に入るようにし、該当者のいない階級は0としてください";
    ages_do_not_match(people, place, other, needed) "the population covers ages {people} and {place} covers {other}, which leaves a gap: both must have the bounds of {needed}", "人口は {people} 歳、{place} は {other} 歳で抜けがあります。どちらにも {needed} の境界が必要です";
    no_shared_bounds() "the tables share no age bounds, so the expected deaths are not adjusted for age", "表の間で共通の年齢境界がないため、期待死亡数は年齢調整されていません";
    no_rate_for(subject) "there is no reference rate for {subject}", "{subject} の基準死亡率がありません";
    add_rates() "add its rates, for every year of the period; a table of rates without a period column holds for all periods", "期間内の全年の死亡率を追加してください。期間の列がない死亡率の表は全期間に使われます";
    rates_too_fine(place) "the rates at {place} have finer age bands than the population", "{place} の死亡率は人口より年齢階級が細かくなっています";
    add_exposures() "add the reference's exposures or population: rates cannot be pooled over ages or years without them", "基準集団の人年か人口を追加してください。それがないと年齢や年をまたいで死亡率をまとめられません";
    rate_above_one() "a death rate above 1 per person", "死亡率が1人あたり1を超えています";
    own_rates_ignored(place) "{place}: the rate differs between municipalities, so it is not used as the reference", "{place}: 死亡率が市区町村ごとに異なるため、基準死亡率には使いません";
    one_sex_rates(subject, sex) "{subject}: there are rates for {sex} only, so only that sex is counted in the expected deaths", "{subject}: 死亡率が {sex} にしかないため、期待死亡数はその性だけで計算しました";
    sexless_rates() "the reference rates are not by sex, so the same rates are applied to each sex", "基準死亡率が性別でないため、男女に同じ率を使いました";
    ageless_left_out(measure, amount) "{measure} of unknown age left out: {amount}", "年齢不詳の{measure} {amount} を除きました";
    many_ageless(count, names) "over 5% of the people have no age, which inflates the SMR, in {count}: {names}", "年齢不詳が人口の5%を超え、標準化死亡比が高く出る市区町村が {count} あります: {names}";
    population_undated() "the population has no date, so it is used for every period", "人口に時点がないため、すべての期間に同じ人口を使いました";
    period_without_length() "a period is not a run of years, so its population is taken as person-years", "年として読めない期間があり、その人口を人年とみなしました";
    more_births_than_women(unit, ages, births, women) "{unit} has more births ({births}) than women ({women}) at ages {ages}", "{unit} の {ages} 歳で出生数（{births}）が女性人口（{women}）を超えています";
    no_bound_at(age) "the age bands leave a gap or have no bound at {age}", "年齢階級に抜けがあるか、{age} 歳の境界がありません";
    open_birth_bands() "births in the open bands at either end are counted at 15-19 and 45-49", "両端の開いた階級の出生は 15～19歳、45～49歳に含めました";
    births_left_out(births) "births to mothers of unknown age or outside 15-49 left out: {births}", "母の年齢が不詳または15～49歳以外の出生 {births} を除きました";

    // Joins
    residents_chosen(file, kind) "{file} counts several kinds of resident; {kind} is used", "{file} には複数の国籍区分があり、{kind} を使いました";
    residents_differ(deaths, first, people, second) "{deaths} counts {first} but {people} counts {second}: they are not the same residents", "{deaths} は{first}、{people} は{second}で、対象の住民が異なります";
    sources_differ(deaths, people) "{deaths} and {people} come from different sources; mixing register and census figures can move a village's SMR by 30 points or more", "{deaths} と {people} は出典が異なります。住民基本台帳と国勢調査を混ぜると、村の標準化死亡比は30以上動くことがあります";
    periods_without_expected(slices) "no expected deaths and no population for: {slices}", "期待死亡数も人口もありません: {slices}";
    units_without_expected(count, names) "municipalities with deaths but no expected deaths or population: {count} ({names})", "死亡数はあるが期待死亡数も人口もない市区町村: {count}（{names}）";
    units_without_deaths(count, names) "municipalities left out for want of deaths: {count} ({names})", "死亡数がないため除いた市区町村: {count}（{names}）";
    units_without_women(count, names) "municipalities with births but no women by age: {count} ({names})", "出生数はあるが女性人口がない市区町村: {count}（{names}）";
    units_without_area(count, names) "municipalities without an area, which take a wider prior: {count} ({names})", "二次医療圏がなく、より広い事前分布を使う市区町村: {count}（{names}）";
    units_without_prefecture(count, names) "municipalities without a prefecture: {count} ({names})", "都道府県がない市区町村: {count}（{names}）";
    units_without_group(count, names) "municipalities with nothing in the --prior column: {count} ({names})", "--prior の列が空の市区町村: {count}（{names}）";
    units_without_reading(count, names) "municipalities without a reading to search by: {count} ({names})", "検索用の読みがない市区町村: {count}（{names}）";
    units_without_boundary(count, names) "municipalities without a boundary: {count} ({names})", "境界がない市区町村: {count}（{names}）";
    areas_overruled(count, names) "municipalities whose area differs between files; the table of counts is followed: {count} ({names})", "ファイル間で二次医療圏が異なり、件数の表に従った市区町村: {count}（{names}）";
    split_units(count, names) "municipalities that were split, and so stay apart from their successors: {count} ({names})", "分割されたため後継に合算しなかった市区町村: {count}（{names}）";
    unread_mergers(file, count, examples) count: "{file}: {count} change was not understood, and is not applied: {examples}" | "{file}: {count} changes were not understood, and are not applied: {examples}", "{file}: {count} 件の改正事由を解釈できず、適用していません: {examples}";
    merger_cycle(code) "the mergers of {code} go round in a circle", "{code} の合併が循環しています";
    spellings_unified(names) "names that differ only in case, width, spaces, a bracket or a final stop are taken as one: {names}", "大小文字、全角半角、空白、括弧書き、末尾の句点だけが違う名前を同じものとみなしました: {names}";
    assumption_unused(assumption) "--assume {assumption} changes nothing: every table of municipalities has its own", "--assume {assumption} は使われません。市区町村の表はどれもその項目を持っています";
    export_repeats(file, rows) rows: "{file} is an export, and {rows} row of it is set aside because other files give it" | "{file} is an export, and {rows} rows of it are set aside because other files give them", "{file} は ebsmr の出力で、うち {rows} 行は他のファイルにあるため除きました";
    not_prefectures(file, names) "{file} is a table of prefectures, so these rows are left out: {names}", "{file} は都道府県の表のため、次の行を除きました: {names}";
    changed_units(count, names) "municipalities that lost or gained a part, so that their series has a break: {count} ({names})", "区域の一部が分離または編入され、時系列が連続しない市区町村: {count}（{names}）";
    founded_units(count, names) "wards founded within a period, whose counts may cover only part of the year and so read low: {count} ({names})", "期間の途中で新設され、件数が年の一部だけのため低く出るおそれのある区: {count}（{names}）";
    sum_unknown(measure, part, count, names) "municipalities whose {measure} cannot be added up, since {part} is missing: {count} ({names})", "{part}が欠けているため{measure}を合算できない市区町村: {count}（{names}）";
    lacking_unit(unit, predecessor) "{unit} lacks {predecessor}", "{unit} に {predecessor} がない";
    placeholders(count, names) "municipalities listed without figures before or after their time, where the figures of their other code are used: {count} ({names})", "存在しない時期の空の行があり、新旧もう一方のコードの値を使った市区町村: {count}（{names}）";
    strata_without_deaths(strata) "strata with people but no rows of deaths, which are left out of the expected deaths: {strata}", "人口はあるが死亡数の行がなく、期待死亡数に含めなかった層: {strata}";
    causes_without_expected(count, names) count: "{count} cause has deaths but no expected deaths, and so no SMR ({names}); its plain SMRs or expected deaths would give one, as would population by age with its reference rates" | "{count} causes have deaths but no expected deaths, and so no SMR ({names}); their plain SMRs or expected deaths would give one, as would population by age with reference rates for each cause", "{count} の死因は死亡数だけで期待死亡数がなく、標準化死亡比を求められません（{names}）。その死因の標準化死亡比か期待死亡数、または年齢階級別人口と死因別の基準死亡率があれば求められます";
    zeros_left_out() "no count is 0, and some places have no row. If the table lists only places with a death, leaving out the zeros inflates every estimate: add --assume absent=0", "死亡数0の行がなく、行のない市区町村があります。死亡のあった市区町村だけの表なら、0を除くとすべての推定値が高くなります。--assume absent=0 を付けてください";
    prefectures_of_zeros(count, names) "prefectures without any row, where --assume absent=0 gives every place 0; if the table was cut, cut the population too: {count} ({names})", "行が1つもなく、--assume absent=0 で全市区町村を0とした都道府県: {count}（{names}）。表の一部を抜き出したのなら人口も同じ範囲にしてください";
    absent_needs_places() "--assume absent=0 changes nothing: no population or table of expected deaths lists a place that the counts lack", "--assume absent=0 は使われません。件数の表にない市区町村は、人口の表にも期待死亡数の表にもありません";
    deaths_without_people(count, names) "municipalities with deaths in an age band without people: {count} ({names})", "人口0の年齢階級に死亡がある市区町村: {count}（{names}）";
    more_deaths_than_people(count, names) "municipalities with more deaths than people: {count} ({names})", "死亡数が人口を超える市区町村: {count}（{names}）";
    deaths_have_no_period(periods) "the deaths have no period, but the other tables have several: {periods}", "死亡数に期間がなく、他の表には複数の期間があります: {periods}";
    assume_period(period) "say which they are of, as in --assume period={period}", "--assume period={period} のように期間を指定してください";
    taken_as_women(file) "{file}: the population has no sexes, and is taken to be of women; if it is, --assume sex=female says so", "{file}: 人口に性の区分がないため、女性の人口とみなしました。それで正しければ --assume sex=female を付けてください";
    fertility_export(file) "{file} is a fertility export of ebsmr: it holds results, without the births and women by age that they came from", "{file} は ebsmr が出力した出生率の結果で、元の年齢階級別出生数と女性人口を含みません";
    open_its_data() "open the files that it was made from", "出力の元になったファイルを開いてください";
    all_rows() "all rows", "全体";
    no_unknown_deaths(assumption) "--assume {assumption} changes nothing: no count of deaths is unknown", "--assume {assumption} は使われません。不明な死亡数がありません";
    ranges_lost(file, count) count: "{file} has {count} withheld count without its range, which is left out of the priors; export with --extended, or add --assume withheld=0-4" | "{file} has {count} withheld counts without their ranges, which are left out of the priors; export with --extended, or add --assume withheld=0-4", "{file} の秘匿された死亡数 {count} 件には範囲がなく、事前分布に使えません。--extended で出力するか、--assume withheld=0-4 を付けてください";
    assume_rates() "if the columns headed by ages hold death rates, say per how many people, as in --assume rates=100000", "年齢が見出しの列が死亡率なら、--assume rates=100000 のように人口何人あたりかを指定してください";
    name_rate_unit() "name the unit in the header, as in \"rate (per 100,000)\" or 死亡率（人口10万対）, or add --assume rates=100000", "死亡率（人口10万対）のように見出しに単位を書くか、--assume rates=100000 を付けてください";
    no_rates_to_assume() "--assume rates changes nothing: no table holds rates without a unit", "--assume rates は使われません。単位のない死亡率の表がありません";
    all_causes() "all causes", "全死因";
    rates_of_another_period(period) "the nearest rates are of {period}. They can be used if the table of deaths has a row for 全国 and the population covers the nation; otherwise add rates for every year of the period", "最も近い死亡率は {period} のものです。死亡数の表に全国の行があり、人口が全国をカバーしていれば使えます。そうでなければ期間内の全年の死亡率を追加してください";
    rates_lack_cause(cause, nearest) "the rates lack {cause}; their nearest names are: {nearest}", "死亡率の表に {cause} がありません。近い名前: {nearest}";
    rates_name_no_cause(cause) "the rates lack {cause}: they name no cause, and so are of all causes. If they are of this one, add --assume cause={cause}", "死亡率の表に {cause} がありません。死因の記載がないため全死因とみなしています。この死因の率なら --assume cause={cause} を付けてください";
    two_standards(cause, computed, given) "the rates give {cause} {computed} expected deaths where the table gives {given}, so the causes that are computed from them are on another standard. A row for 全国 among the deaths, with the nation's population, would bring them in line", "{cause} の期待死亡数は死亡率からは {computed}、表では {given} です。死亡率から計算した死因は基準が異なります。死亡数の表に全国の行があり、全国の人口があれば基準をそろえられます";
    unreal_ratio(slices, deaths, expected) "{slices}: {deaths} deaths stand against {expected} expected, which no real region has. Check that deaths, people and rates are of the same cause, sex, ages and number of years, that the rates' unit is right, and that no total is counted with its parts", "{slices}: 死亡数 {deaths} に対し期待死亡数は {expected} で、実際の地域ではありえない差です。死亡数、人口、死亡率の死因、性、年齢、年数が同じか、死亡率の単位が正しいか、合計と内訳を二重に数えていないか確かめてください";
    and_other_slices(slice, others) "{slice} (and {others} more)", "{slice}（ほか {others} 件）";
}
