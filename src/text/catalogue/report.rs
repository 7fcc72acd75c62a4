//! The words of the report.

catalogue! {
    // The command
    only_html(extension) "a report is HTML, and cannot be written as .{extension}", "報告書は HTML 形式です。.{extension} には保存できません";
    print_for_pdf() "give a name that ends in .html; a browser prints that to PDF", "名前を .html にしてください。PDF はブラウザーの印刷で作成できます";

    // The page
    kicker() "MUNICIPAL HEALTH STATISTICS", "市区町村別 保健統計レポート";
    mortality() "Mortality", "死亡の状況";
    fertility() "Fertility", "出生の状況";
    title_findings(topic) "{topic}: the places that stand out", "{topic}　注目すべき地域";
    title_chosen(topic) "{topic} in selected places", "{topic}　選定した地域";
    simulated_label() "Simulated data", "架空のデータ";
    simulated_demo() "The places and their figures are invented, and say nothing of any real place.", "地名も数値も架空のもので、実在の地域とは関係ありません。";
    simulated_file(name) "The file {name} says so in its name. Draw no conclusion about a real place.", "ファイル {name} は、名前が模擬データであることを示しています。実在の地域の判断には使えません。";
    heading_summary() "What was found", "結果の概要";
    heading_overview() "Among the other places", "全体の中での位置";
    heading_clusters() "Clusters", "地域集積性";
    heading_places() "Place by place", "地域別の結果";
    heading_about() "About these figures", "方法と資料";
    heading_method() "Method", "用語と方法";
    heading_cautions() "Cautions", "利用上の注意";
    heading_warnings() "Warnings about the data", "データについての警告";
    heading_files() "Files and their SHA-256 checksums", "使用したファイルと SHA-256 チェックサム";
    heading_command() "Making this report again", "この報告書の再作成";
    table_number(number) "Table {number}", "表{number}";
    figure_number(number) "Figure {number}", "図{number}";
    note_label() "Analyst’s note", "分析者のメモ";
    listed(first, next) "{first}, {next}", "{first}、{next}";
    and_more(names, count) "{names} and {count} more", "{names} など（ほかに{count}件）";
    and_last(names, last) "{names} and {last}", "{names}、{last}";
    with_others(name) "{name} etc.", "{name}ほか";
    qualified(name, more) "{name} ({more})", "{name}（{more}）";
    quoted(term) "“{term}”", "「{term}」";
    term_is(terms, meaning) "{terms}: {meaning}.", "{terms}は{meaning}。";

    // What was found
    found(count, all) count: "Of {all}, {count} stands out by more than chance and the usual differences between places explain." | "Of {all}, {count} stand out by more than chance and the usual differences between places explain.", "{all}のうち{count}か所で、偶然の変動や通常の地域差では説明しにくい所見がありました。";
    none_found(all) "Of {all}, no single one stands out by more than chance and the usual differences between places explain.", "{all}のうち、単独で偶然の変動や通常の地域差を超える所見のある地域はありませんでした。";
    found_in_fertility(count, all, level, overall) count: "Of {all}, {count} has a fertility rate whose {level}% interval lies wholly above or below the overall {overall}." | "Of {all}, {count} have a fertility rate whose {level}% interval lies wholly above or below the overall {overall}.", "{all}のうち、合計特殊出生率の{level}%区間が全体の値 {overall} を含まないのは{count}か所でした。";
    no_figures() "No place has the figures that an estimate needs.", "推定に必要な数値のそろった地域がありません。";
    covers_marked(units) "This report covers {units} that the analyst chose.", "分析者が選んだ{units}について報告します。";
    covers_filtered(units, condition) "This report covers the {units} selected by “{condition}”.", "条件「{condition}」に該当する{units}について報告します。";
    none_filtered(condition) "No place is selected by “{condition}”.", "条件「{condition}」に該当する地域はありません。";
    in_several_slices(rows, slices) "Over {slices} combinations of period, sex and cause that makes {rows} rows, which are what is counted below.", "期間・性・死因の組は{slices}通り、延べ{rows}件で、以下の数は延べの件数です。";
    none_of_them_found() "No single one stands out by more than chance and the usual differences between places explain.", "単独で偶然の変動や通常の地域差を超える所見のある地域はありません。";
    means_spike() "higher in this period than in the place’s others", "他の期間と比べて、この期間の死亡が多い";
    means_above() "higher than the surroundings, over all the periods", "全期間を通してみて、周辺地域より死亡が多い";
    means_below() "lower than the surroundings, over all the periods", "全期間を通してみて、周辺地域より死亡が少ない";
    means_dip() "lower in this period than in the place’s others", "他の期間と比べて、この期間の死亡が少ない";
    means_rising() "rising against the surroundings, steadily or by a step", "周辺地域と比べて、死亡が増えてきている";
    means_falling() "falling against the surroundings, steadily or by a step", "周辺地域と比べて、死亡が減ってきている";
    above_overall() "▲ above the overall rate", "▲ 全体の値より高い";
    below_overall() "▽ below the overall rate", "▽ 全体の値より低い";
    high_clusters() "↑ high as a cluster of adjoining places", "↑ 死亡の多い地域の集積";
    low_clusters() "↓ low as a cluster of adjoining places", "↓ 死亡の少ない地域の集積";
    against_standard(whose, parts) "Of {whose}, against the standard, {parts}.", "{whose}を基準集団と比べると、{parts}です。";
    of_all() "all the places", "すべての地域";
    of_listed() "the places in Table 1", "表1の地域";
    n_higher(count) count: "{count} is significantly higher" | "{count} are significantly higher", "有意に高いものが{count}件";
    n_lower(count) count: "{count} is significantly lower" | "{count} are significantly lower", "有意に低いものが{count}件";
    n_within_chance(count) count: "{count} is within chance" | "{count} are within chance", "有意差のないものが{count}件";
    n_without_figures(count) count: "{count} lacks the figures for a verdict" | "{count} lack the figures for a verdict", "秘匿や不明で判定できないものが{count}件";
    highest(name, value, counts) "Of the high ones in Table 1, {name} is highest at {value}, with {counts}.", "表1の高い地域のうち最も高いのは{name}の {value} で、{counts}でした。";
    lowest(name, value, counts) "Of the low ones in Table 1, {name} is lowest at {value}, with {counts}.", "表1の低い地域のうち最も低いのは{name}の {value} で、{counts}でした。";
    only_one(name, value, counts) "{name} is at {value}, with {counts}.", "{name}は {value} で、{counts}でした。";
    deaths_against(deaths, expected, smr) deaths: "{deaths} death against {expected} expected (SMR {smr})" | "{deaths} deaths against {expected} expected (SMR {smr})", "期待死亡数{expected}人に対し死亡数は{deaths}人（SMR {smr}）";
    births_giving(births, tfr) births: "{births} birth (TFR {tfr})" | "{births} births (TFR {tfr})", "出生数は{births}人（TFR {tfr}）";
    smr_in_brief(smooth) "The standardised mortality ratio (SMR) is 100 where a place has as many deaths as the standard gives for its ages; 120 is a fifth more. In small places it swings by chance, and the {smooth} is an estimate that steadies it.", "標準化死亡比（SMR）は、年齢構成から期待される死亡数と同じなら100、2割多ければ120になります。人口の少ない地域では偶然に大きく動くため、その変動を抑えたベイズ推定値（{smooth}）を併記しています。";
    tfr_in_brief() "The total fertility rate (TFR) is the number of children that a woman would have at the period’s birth rates. In small places it swings by chance, and the EBTFR is an estimate that steadies it.", "合計特殊出生率（TFR）は、その期間の年齢別出生率のもとで1人の女性が生む子どもの数です。人口の少ない地域では偶然に大きく動くため、その変動を抑えたベイズ推定値（EBTFR）を併記しています。";
    see_warnings(count) count: "The data gave {count} warning, which the last section lists." | "The data gave {count} warnings, which the last section lists.", "データについて警告が{count}件あります（末尾に記載）。";

    // Keys to the tables
    listing_caption() "The places in this report", "対象の地域";
    bars_key(smooth, level, raw) "● is the {smooth} with its {level}% interval, ○ the {raw}, and « » a value off the scale.", "●と横線は {smooth} とその{level}%区間、○は {raw}、« » は目盛の外の値。";
    versus_key(file) "“Versus” is the SMR in {file}; after ≠ stands its verdict, where the two sources disagree.", "「別出典」は {file} の SMR で、判定が異なる場合は ≠ の後にその判定を示します。";
    sources_disagree(names) "The verdict depends on the source of the figures in {names}.", "{names}は、出典によって判定が異なります。";
    unknown_key() "A figure that is unknown or withheld is shown as “…”.", "「…」は不明または秘匿。";
    signs_key() "+ and − are significantly above and below the standard; ++ and −− stay so after allowing for the many comparisons.", "+ と − は基準集団より有意に高い・低い、++ と −− は多重比較を考慮しても有意。";
    fertility_signs_key() "+ and − are an interval above and below the overall rate.", "+ と − は区間が全体の値より高い・低い。";
    means_certain() "differs from the standard even after allowing for the many comparisons", "多重比較を考慮しても基準集団と有意差がある";
    means_possible() "differs from the standard when tested alone", "単独の検定では基準集団と有意差がある";
    means_chance() "20 points or more from 100, yet within chance", "100から20以上離れているが偶然の範囲内";
    means_ordinary() "near 100, and within chance", "100に近く偶然の範囲内";
    means_outside_overall() "the interval leaves out the overall rate", "区間が全体の値を含まない";
    means_holds_overall() "the interval holds the overall rate", "区間が全体の値を含む";

    // Among the others
    funnel_caption(raw) "{raw} against size", "規模と {raw}（ファネルプロット）";
    funnel_key(level) "Each point is a place. Chance alone scatters the small ones, on the left, more widely, so the limits open like a funnel. Inside the {level}% limits, a difference from 100 may be chance. Limits with real spread allow for the usual differences between places too.", "点は各地域。左側の小規模な地域ほど偶然のばらつきが大きいため、限界線は漏斗の形に開きます。{level}%限界の内側なら、100との差は偶然の範囲です。過分散を考慮した限界は、通常の地域差も見込んだものです。";
    fertility_funnel_key() "Each point is a place, and the dark line is the overall rate. Chance alone scatters the small ones, on the left, more widely.", "点は各地域、濃い横線は全体の値。左側の小規模な地域ほど偶然のばらつきが大きくなります。";
    not_shown(names) "Not shown: {names}", "図にないもの: {names}";
    rings_key() "Rings mark the places of Table 1.", "丸印は表1の地域。";
    first_rings_key(count) "Rings mark the first {count} of these places in Table 1.", "丸印は表1の該当する地域のうち最初の{count}件。";
    map_key() "A large area draws the eye, however few live there.", "面積の広い地域は、人口が少なくても目立つことに注意してください。";
    insets_key() "Islands in boxes are moved, and not to scale.", "枠内の離島は位置と縮尺を変えています。";
    undrawn(units) "Not drawn for want of a boundary: {units}.", "境界データのない{units}は描いていません。";
    class_under(limit) "under {limit}", "{limit} 未満";
    class_between(from, to) "{from} to under {to}", "{from} 以上 {to} 未満";
    class_from(limit) "{limit} and over", "{limit} 以上";
    no_figure() "no figure", "数値なし";
    rest_uncharted(most, slices) "Only the first {most} of the {slices} combinations of period, sex and cause are charted here. Table 1 has them all.", "期間・性・死因の{slices}通りの組のうち、図は最初の{most}通りだけです。表1にはすべて載せています。";

    // Clusters
    whole_data() "the whole of the data", "データの全域";
    scanned(region, units, size) "The scan covered {region}: {units}, in groups of up to {size} that adjoin.", "{region}の{units}を対象に、隣接する最大{size}地域のまとまりを検定しました。";
    clusters_found(count, level) count: "{count} cluster is significant at the {level}% level." | "{count} clusters are significant at the {level}% level.", "有意水準{level}%で有意な集積は{count}か所です。";
    no_cluster(level) "No cluster is significant at the {level}% level.", "有意水準{level}%で有意な集積はありません。";
    against_region(smr) "High and low are judged against this region, whose SMR is {smr}.", "高低は、この範囲全体（SMR {smr}）との比較です。";
    unscanned(units) "Left out for want of a boundary: {units}.", "境界データのない{units}は除きました。";
    too_much_to_scan(region) "No scan was made of {region}: there are too many groups to try.", "{region}は、候補となるまとまりが多すぎるため検定していません。";
    clusters_caption() "Significant clusters", "有意な集積";
    cluster_map_caption() "Clusters of adjoining places", "死亡の多い地域・少ない地域の集積";
    clusters_key() "↑ is high and ↓ low, each with its rank. p is how often chance alone gives so strong a cluster anywhere in the region.", "↑は死亡の多い集積、↓は少ない集積、数字は順位。p は、範囲内のどこかに同程度以上の集積が偶然に生じる確率。";

    // Place by place
    locator_key() "The small maps are shaded as the large one is, and ring the place. They leave out land that is far from it.", "小さな地図の塗り分けは全体の地図と同じで、丸印がその地域です。遠く離れた島や本土は省いています。";
    excess() "Excess deaths", "超過死亡数";
    causes_caption(name) "Causes of death in {name}", "{name}の死因別の状況";
    causes_key() "In the tables of causes, ▲ is more deaths than expected and ▽ fewer; 5+ is at least 5.", "死因別の表の▲は期待死亡数より多い人数、▽は少ない人数（5+ は5人以上）。";
    against(standard) "vs {standard}", "対{standard}";
    unrated_key() "Indented causes have no expected deaths, and so no SMR.", "字下げした死因は期待死亡数がなく、SMR を計算できません。";
    radar_key(rim) "Dark ring 100, rim {rim}, » beyond", "濃い円は100、外周は{rim}、» は外";

    // Method
    smr_term() "SMR", "標準化死亡比（SMR）";
    smr_method() "Deaths divided by expected deaths, times 100. Expected deaths are those that the place would have at the standard’s death rates by age.", "死亡数を期待死亡数で割り、100を掛けた値。期待死亡数は、基準集団の年齢別死亡率をその地域の人口に当てはめた死亡数です。";
    standard_given() "The standard is the one that came with the data, as expected deaths, SMRs or reference rates.", "基準集団は、入力データ（期待死亡数、SMR、基準死亡率）のものです。";
    standard_prefecture() "The standard is each place’s own prefecture.", "基準集団は、それぞれの属する都道府県です。";
    standard_all() "The standard is all the places in the data together.", "基準集団は、データに含まれる全市区町村の合計です。";
    ebsmr_term() "EBSMR", "ベイズ推定値（EBSMR）";
    ebsmr_method(group, estimator) "The empirical Bayes estimate. It draws the SMR toward that of {group}, the more so the fewer deaths are expected. The Gamma prior is fitted {estimator}; a group that gives no prior borrows a wider one’s.", "SMR の経験的ベイズ推定値。期待死亡数が少ないほど、{group}の水準に近づけます。事前分布（ガンマ分布）は{estimator}で推定し、定まらない場合はより広い範囲のものを使います。";
    group_area() "the place’s secondary medical area", "同じ二次医療圏";
    group_column(column) "the places with the same “{column}”", "「{column}」が同じ市区町村";
    group_prefecture() "the place’s prefecture", "同じ都道府県";
    group_all() "all the places together", "全市区町村";
    by_moment() "by weighted moments (Hirako, Saeki and Nakata)", "重み付きのモーメント法（平子・佐伯・中田）";
    by_unweighted() "by unweighted moments", "重みなしのモーメント法";
    by_marshall() "by Marshall’s method", "Marshall の方法";
    by_mle() "by maximum likelihood", "最尤法";
    hbsmr_term() "HBSMR", "階層ベイズ推定値（HBSMR）";
    hbsmr_method() "The hierarchical Bayes estimate. One Poisson model of all the periods lets a place borrow from its area, its prefecture and its own other periods, as far as the data has them. A place or period that clearly differs is hardly drawn toward the rest.", "全期間を1つのポアソンモデルで扱い、データにある範囲で、二次医療圏、都道府県、その地域の他の期間の情報を合わせて推定した値。明らかに異なる地域や期間は、ほとんど縮約しません。";
    column_for_area(group) "Here the area is {group}.", "ここでは二次医療圏の代わりに{group}を使っています。";
    verdict_term() "Verdict", "判定";
    verdict_method(level) "Does the place differ from the standard? An exact two-sided Poisson test at the {level}% level gives p. Since many places are tested, q adjusts it for the false discovery rate (Benjamini and Hochberg).", "基準集団との差の有無。ポアソン分布による正確な両側検定（有意水準{level}%）の p 値と、多数の地域を検定することを偽発見率（Benjamini-Hochberg 法）で調整した q 値によります。";
    finding_term() "Finding", "所見";
    finding_method(level) "Is it more than the usual difference between places? A model of all the places and periods tests each place’s level and its trend against its surroundings, and each period against the place’s others. A finding passes one of these at a false discovery rate of {level}%.", "通常の地域差を超えるかどうか。階層モデルで、各地域の水準と推移を周辺地域と、各期間をその地域の他の期間と比べ、偽発見率{level}%で有意なものを所見としています。";
    cluster_term() "Cluster", "集積（クラスター）";
    cluster_method(size, replicates, seed) "The flexible scan statistic of Tango and Takahashi, with Tango’s restriction, over connected groups among each place’s {size} nearest. p comes from {replicates} simulated tables (seed {seed}) in which true ratios vary as much as in the region, but with no pattern. No single place can carry a cluster, since its deaths count only up to the 0.2% tails of that variation. That allowance is ebsmr’s own; the Poisson test of FleXScan and SaTScan finds more clusters.", "丹後・高橋の flexible scan 統計量（丹後の制限付き尤度比）で、各地域の近傍{size}地域の中の連結したまとまりを調べます。p 値は、地域差はあるが空間的な偏りはないとしたモンテカルロ法（{replicates}回、乱数の種 {seed}）によります。極端な1地域だけで集積とならないよう、死亡数はその変動の両側0.2%点までに抑えて扱います。地域差（過分散）の考慮は ebsmr 独自のもので、FleXScan や SaTScan のポアソン検定ではより多くの集積が検出されます。";
    tfr_term() "TFR", "合計特殊出生率（TFR）";
    tfr_method() "Births over woman-years in each five-year band of age from 15 to 49, summed and multiplied by five.", "15～49歳の5歳階級ごとに出生数を女性の人年で割り、その合計を5倍した値。";
    ebtfr_term() "EBTFR", "ベイズ推定値（EBTFR）";
    ebtfr_method(group) "The empirical Bayes estimate. With a Beta prior, it draws each band’s rate toward that of {group}, the more so the fewer women there are.", "TFR の経験的ベイズ推定値。ベータ分布を事前分布とし、女性人口が少ないほど、各年齢階級の出生率を{group}の水準に近づけます。";
    fertility_verdict_method() "Whether the EBTFR’s interval lies wholly above or below the TFR of all the places together. A very small place may get its verdict from its group more than from its own births.", "EBTFR の区間全体が、全市区町村を合わせた TFR より上または下にあるかどうか。ごく小規模な町村の判定は、自身の出生数よりも属する群の水準を反映することがあります。";

    // Cautions
    caution_cause() "These figures show where to look, not why. An SMR counts deaths, not disease, and a care home or a hospital can move it.", "この結果は調べるべき地域を示すもので、原因は示しません。SMR は死亡の指標であって罹患の指標ではなく、介護施設や病院の立地にも左右されます。";
    caution_size() "Significance follows size. A city is significant at a few points from 100, and a village may not be at 40. Read the ratio and the excess deaths first.", "有意かどうかは人口規模に左右されます。都市では数ポイントの差でも有意になり、村では40ポイントの差でも有意にならないことがあります。まず比の大きさと超過死亡数を見てください。";
    caution_ranking() "Each SMR rests on its own place’s ages, so two of them compare only roughly. They make no league table.", "SMR はそれぞれの地域の年齢構成に基づくため、地域どうしの比較は目安にとどまり、順位付けには向きません。";
    caution_population() "In a village, the source of the population figures can decide the result. Try another source before acting.", "小規模な町村では、人口の出典（国勢調査か住民基本台帳か）で結果が変わることがあります。判断の前に別の出典でも確かめてください。";
    caution_fault() "An extreme value in one period may be a disaster, a change in the coding of causes, or a fault in the source table.", "1期間だけの極端な値は、災害、死因分類の変更、元の表の誤りによることがあります。";
    caution_shrinkage() "The empirical Bayes estimate takes a group’s places to be alike. It understates one that truly differs, and its interval can be too narrow where the group is small.", "経験的ベイズ推定値は、同じ群の地域が似ていることを前提にしています。本当に異なる地域の差は小さく見積もられ、群が小さいと区間が狭すぎることがあります。";
    caution_competing() "Causes compete: who dies early of one cannot die of another. Read a low SMR beside those of the other causes.", "死因は互いに競合します。ある死因の SMR が低いときは、他の死因と合わせて見てください。";
    caution_cluster() "The edge of a cluster is uncertain. A member may be ordinary, and a place just outside may belong. The smoothed values of a true cluster’s members understate it.", "集積の境界には不確かさがあります。含まれる地域がすべて該当するとは限らず、隣接する地域が該当することもあります。また、真の集積ではベイズ推定値は差を小さめに示します。";
    caution_period_rate() "A TFR describes one period, not the children that any generation will have. Young women moving in or out shift it too.", "TFR はある期間の指標で、特定の世代が実際に生む子どもの数ではありません。若い女性の転出入にも左右されます。";
    caution_unadjusted(level) "The verdicts do not allow for the many comparisons, each made at the {level}% level, so some may be chance.", "判定はそれぞれ有意水準{level}%で行い、多重比較を考慮していないため、偶然によるものも含まれ得ます。";

    // Sources
    no_warnings() "There were none.", "警告はありません。";
    changed_since() "none: the file changed after it was read", "なし（読み込み後にファイルが変更されました）";
    made_by(version) "It was made by ebsmr {version}. With the same files, this command makes it again.", "ebsmr {version} で作成しました。同じファイルがあれば、次のコマンドで再作成できます。";
    command_lacks_marks() "The places were chosen without a workspace, so the command selects them by a condition, in each period, sex and cause named, and leaves out the notes.", "ワークスペースを使わずに選定したため、コマンドは該当する期間・性・死因のすべてについて市区町村を条件で指定し、メモは再現しません。";
    rows_from(rows, origin) rows: "In {rows} row they come from {origin}." | "In {rows} rows they come from {origin}.", "{rows}件は「{origin}」によります。";
    scaling_method() "Scaling makes the nation's expected deaths equal its deaths, and a place's agree with its given figure for all causes, as far as the tables have these.", "補正では、表にある範囲で、全国の期待死亡数を死亡数に、各市区町村の全死因の期待死亡数を表の値に合わせています。";
    withheld_term() "Withheld counts", "秘匿された死亡数";
    withheld_method() "A count such as <5 is taken as a range. The estimates allow for every count in it, and a verdict must hold for them all. Clusters leave such rows out.", "「<5」などは範囲として扱います。推定値は範囲内のすべての値を考慮し、判定はそのすべてで成り立つ場合に限ります。集積の検定ではこれらの行を除きます。";
    not_chosen() "not selected", "対象外";
    heading_grid() "At a glance", "一覧表";
    high_ones_too() "Table 1 also has the places that are highest against the standard.", "表1には、基準集団より有意に高い主な地域も載せています。";
    above_standard() "▲ in Table 1 and significantly above the standard", "▲ 表1のうち基準集団より有意に高い";
    rows(count) count: "{count} row" | "{count} rows", "延べ{count}件";
    clusters_count(count) count: "{count} cluster" | "{count} clusters", "{count}か所";
    rest_in_table() "These are the places with a finding, or else the highest. Table 1 has the figures of the others.", "所見のある地域と、特に高い地域を取り上げます。他の地域の数値は表1にあります。";
    map_caption(value) "{value} by place", "{value}の分布";
    findings_map_caption() "The places that stand out", "所見のある地域";
    trend_caption(name) "{name} across the periods", "{name}の推移";
    trends_caption(smooth) "{smooth} of the chosen places by period", "選定した地域の {smooth} の推移";
    smr_in_full() "Standardised mortality ratio (SMR)", "標準化死亡比（SMR）";
    ebsmr_in_full() "Empirical Bayes SMR", "標準化死亡比（ベイズ推定値）";
    hbsmr_in_full() "Hierarchical Bayes SMR", "標準化死亡比（階層ベイズ推定値）";
    tfr_in_full() "Total fertility rate (TFR)", "合計特殊出生率（TFR）";
    ebtfr_in_full() "Empirical Bayes TFR", "合計特殊出生率（ベイズ推定値）";
    interval_term() "Intervals", "区間";
    interval_method(level) "The SMR has the exact Poisson {level}% interval. That of the estimate holds the middle {level}% of its posterior.", "SMR はポアソン分布による正確な{level}%信頼区間、推定値は事後分布の{level}%信用区間です。";
    fertility_interval_method(level) "The {level}% intervals are normal approximations.", "{level}%区間は正規近似によります。";
    standard_japan() "The standard is all of Japan, as in the health ministry’s tables.", "基準集団は全国です（厚生労働省の公表値と同じ）。";
    standard_of_rates(files) "The standard is the population of the rates in {files}.", "基準集団は {files} の死亡率の集団です。";
    source(files, version) "Source: {files}. Computed with ebsmr {version}.", "資料: {files}。ebsmr {version} で算出。";
    by_cause(value) "{value} by cause", "死因別 {value}";
    by_period(value) "{value} by period", "期間別 {value}";
    colours_key(classes) "From dark blue to dark orange: {classes}.", "色は濃い青から濃い橙へ {classes}。";
    colour_is(value) "Colour: {value}", "色: {value}";
    shares_key() "The colours are in per cent of the overall rate.", "色は全体の値に対する割合。";
    withheld_key(mark) "{mark} The deaths are withheld, in whole or in part; an estimate allows for all that they may be.", "{mark} は死亡数の全部または一部が秘匿されたもので、推定値はその範囲全体を考慮しています。";
    sums_key() "A row in bold is the sum of all its municipalities in the data.", "太字の行は、データにある市区町村をすべて合計したもの。";
    sums_smoothed_key() "An area is drawn toward its prefecture, and a prefecture toward the whole.", "二次医療圏は都道府県の、都道府県は全体の水準に近づけて推定しています。";
    unsmoothed_key() "A lone prefecture has nothing to be drawn toward, so its ratio is not smoothed.", "ただし、都道府県が1つだけの場合、その行はベイズ推定をしない値です。";
    sex() "Sex", "性";
    kind() "Level", "区分";
    code() "Code", "コード";
    name() "Name", "名称";
    sheet() "Table", "一覧表";
    no_rows() "no row is left for the table", "表に載せる行がありません";
    not_as_json() "the table is for people: write .xlsx, .csv or .tsv, or use export for JSON", "この表は .xlsx、.csv、.tsv で保存できます。JSON には export を使ってください";
    about_table() "Write the table of places by cause or period, for people", "地域×死因（または期間）の一覧表を書き出す";
    help_value() "The figure in each cell; by default the smoothed one of the method", "各セルの値。既定は選んだ方法の推定値";
    help_title() "A heading of your own", "表題";
    help_byline() "A line under the heading, such as the author and the date", "表題の下の行。作成者や日付など";
    help_figures() "Also write each figure into this folder, as SVG", "各図を SVG としてこのフォルダーにも書き出す";
    numbers_key() "The numbers tell the places apart, and are no ranking.", "番号は図との対応のためのもので、順位ではありません。";
    only_deaths() "the chosen causes have no expected deaths; --value deaths gives their counts", "指定した死因には期待死亡数がありません。--value deaths で死亡数の表になります";
}
