//! Clusters and the map.

catalogue! {
    about() "Find groups of adjoining municipalities that are high or low together", "隣り合う市区町村の集積（クラスター）を検出する";
    help_within() "Only this prefecture or area; may be repeated", "この都道府県か二次医療圏だけ（複数指定可）";
    help_window() "The shapes that are tried", "ウィンドウの形";
    help_size() "The most municipalities in a cluster", "クラスターに含める市区町村数の上限";
    help_null() "dispersed lets true ratios vary; poisson is the test of FleXScan and SaTScan", "帰無仮説。dispersed は過分散を許す。poisson は FleXScan や SaTScan と同じ検定";
    help_replicates() "The tables drawn for the p-values", "モンテカルロ法の反復回数";
    help_seed() "The seed of those tables", "乱数の種";
    whole_number_to(most) "give a whole number from 1 to {most}", "1 から {most} までの整数を指定してください";
    bad_seed() "give a whole number, 0 or more", "0 以上の整数を指定してください";
    largest_flexible(most) "flexible windows go up to {most}; larger ones need --window circular", "flexible の上限は {most} です。それより大きくするには --window circular を使ってください";
    only_for_mortality() "clusters are sought in deaths, not in fertility", "集積性の検定は死亡のデータ用です。出生には使えません";
    no_boundaries() "a scan needs boundaries", "集積性の検定には境界が必要です";
    add_boundaries() "add a shapefile, GeoJSON or TopoJSON whose polygons carry the municipal code, such as 国土数値情報 N03", "国土数値情報 N03 など、市区町村コードのあるシェープファイル、GeoJSON、TopoJSON を追加してください";
    ambiguous_region(name) "--within {name} fits more than one region", "--within {name} に当たる地域が複数あります";
    no_regions() "the data names no prefectures or areas", "データに都道府県も二次医療圏もありません";
    scanning() "scanning", "集積を検定中";
    too_many_windows(size) "at --size {size} this region has too many flexible windows to search", "--size {size} では flexible のウィンドウが多すぎて探索が終わりません";
    smaller_size() "give a smaller --size, or --window circular", "--size を小さくするか、--window circular を使ってください";
    left_out(count, names) "left out of the scan for want of a boundary: {count} ({names})", "境界がないため検定から除いた市区町村: {count}（{names}）";
    too_few_units() "a scan needs two or more municipalities with deaths, expected deaths and a boundary", "検定には、死亡数、期待死亡数、境界のある市区町村が2つ以上必要です";
    slices_not_scanned(count) "slices not scanned, as they have under two municipalities with figures and a boundary: {count}", "数値と境界のある市区町村が2つ未満のため検定しなかった期間・性・死因の組: {count}";
    too_few_replicates(replicates, least) "with --replicates {replicates} no p-value is below {least}, so nothing can be significant", "--replicates {replicates} では p 値が {least} を下回らず、有意になりません";

    // The map
    whole_region() "All", "全域";
    centred_classes(reference) "colours centred on {reference}", "{reference} を中心に色分け";
    no_values() "no values", "値なし";
    hirako_classes() "Hirako's classes, by mean and SD", "平子の区分（平均と標準偏差）";
    nara_classes() "the Nara paper's classes", "奈良の論文の区分";
    all_equal() "all equal", "すべて同じ値";
    findings() "findings", "所見";
    high_finding() "above, spike, rising", "高い所見";
    low_finding() "below, dip, falling", "低い所見";
    no_finding() "none", "所見なし";
    no_findings_here() "No findings here.", "この地域に所見はありません。";
    clusters() "clusters", "集積（クラスター）";
    high_cluster() "above the region", "地域内で高い集積";
    low_cluster() "below the region", "地域内で低い集積";
    no_cluster() "in no cluster", "集積の外";
    may_be_chance(label, p) "{label} {p}: chance?", "{label} {p} 有意差なし";
    no_significant_cluster() "No significant cluster.", "有意な集積はありません。";
    against_region(smr) "Against the region's own SMR, {smr}.", "この地域の SMR {smr} との比較です。";
    in_high_cluster(count, region, figures) "In a high cluster of {count} within {region}: {figures}.", "{region}の高い集積（{count}地域、{figures}）に含まれます。";
    in_low_cluster(count, region, figures) "In a low cluster of {count} within {region}: {figures}.", "{region}の低い集積（{count}地域、{figures}）に含まれます。";
    whole_data() "the whole data", "全域";
    scan_would_not_end() "This region has too many windows to search.", "ウィンドウが多すぎて、この地域は探索できません。";
    scan_progress(percent) "Scanning for clusters: {percent}%. Esc abandons it.", "集積を検定中: {percent}%。Esc で中止します。";
    needs_boundaries() "A map needs boundaries. Add a shapefile, its zip, GeoJSON or TopoJSON whose polygons carry the municipal code, such as 国土数値情報 N03.", "地図には境界が必要です。国土数値情報 N03 など、市区町村コードのあるシェープファイル（zip も可）、GeoJSON、TopoJSON を追加してください。";
    without_boundary(count) "{count} without a boundary", "境界なし {count}";
    not_on_map(name) "{name} is not on the map", "{name}は地図にありません";
    islands() "Islands", "離島";
    unknown_value() "no value", "値なし";
    filtered_out() "filtered out", "絞り込みの対象外";
    more_entries(count) "and {count} more", "ほか {count} 件";
    closest_zoom() "The map zooms in no further.", "これ以上は拡大できません。";
    widest_zoom() "The map shows everything.", "全域を表示しています。";
    withheld_left_out(count) count: "The scan leaves out {count} withheld count, so small places read high." | "The scan leaves out {count} withheld counts, so small places read high.", "秘匿された死亡数{count}件は検定から除くため、小さな市区町村は高めに出ます。";
    no_deaths_to_scan() "No scan: there are no deaths here.", "死亡がないため、集積は検定していません。";
    no_expected_to_scan() "No scan: the expected deaths are unknown.", "期待死亡数が不明のため、集積は検定していません。";
    withheld_to_scan() "No scan: too many of the counts are withheld.", "死亡数の多くが秘匿されているため、集積は検定していません。";
    too_few_to_scan() "No scan: it needs two places with figures and a boundary.", "数値と境界のそろった地域が2つ未満のため、集積は検定していません。";
}
