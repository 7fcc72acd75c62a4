//! The explorer's own words.

catalogue! {
    view_detail() "Detail", "詳細";
    view_outliers() "Outliers", "外れ値";
    view_funnel() "Funnel", "ファネル";
    view_causes() "Causes", "死因";
    view_periods() "Periods", "推移";
    view_methods() "Methods", "方法";
    view_map() "Map", "地図";
    too_small(columns, rows) "Too small: needs {columns}x{rows}", "画面が狭すぎます: {columns}x{rows} 必要";
    warnings_count(count) "warnings: {count}", "警告 {count} 件";

    // The list
    by_area() "By area", "二次医療圏別";
    by_prefecture() "By prefecture", "都道府県別";
    ungrouped() "No groups", "区分なし";
    all_units() "All", "全体";
    no_row() "no data", "データなし";
    no_matches() "No match", "該当なし";
    file_order() "the file's order", "入力順";
    sorted(column) "sorted by {column}", "並び: {column}";
    sorted_reversed(column) "sorted by {column}, reversed", "並び: {column}（逆順）";
    and_more(count) "… and {count} more", "… ほか {count} 件";

    // Keys
    help_move() "down, up", "下へ、上へ";
    help_ends() "first, last", "先頭、末尾";
    help_page() "page down, up", "次ページ、前ページ";
    help_half_page() "half a page down, up", "半ページ下、上";
    help_fold() "fold, unfold; in 8, move", "閉じる、開く。8 では左右";
    help_fold_all() "fold or unfold all", "すべて閉じる・開く";
    help_area() "previous, next area", "前、次の医療圏";
    help_search() "search as you type", "検索";
    help_clear() "clear the search", "検索を解除";
    help_filter() "filter the rows", "絞り込み";
    help_open() "open the detail", "詳細を開く";
    help_period() "earlier, later period", "前、次の期間";
    help_sex() "next sex", "性を切り替え";
    help_cause() "choose a cause", "死因を選ぶ";
    help_estimator() "next estimator", "推定方法を切り替え";
    help_prior() "next group of the prior", "事前分布の群を切り替え";
    help_standard() "next standard", "基準集団を切り替え";
    help_outlier() "next, previous finding", "次、前の所見";
    help_sort() "sort; reverse", "並び順、逆順";
    help_ceiling() "lower, raise the ceiling", "規模の上限を下げる、上げる";
    help_view() "go to a view", "画面を選ぶ";
    help_next_view() "next, previous view", "次、前の画面";
    help_variant() "the view's next variant", "画面の表示を切り替え";
    help_zoom() "zoom the map in, out", "地図の拡大、縮小";
    help_mark() "mark the row", "印を付ける";
    help_note() "add a note to the mark", "印にメモを付ける";
    help_copy() "copy the card (OSC 52)", "詳細をコピー（OSC 52）";
    help_write() "write a table, .html, .svg", "表、.html、.svg を保存";
    help_workspace() "start a workspace", "ワークスペースを作る";
    help_warnings() "warnings about the data", "データの警告";
    help_suspend() "suspend; redraw", "一時停止、再描画";
    help_help() "this help", "このヘルプ";
    help_quit() "quit", "終了";
    hint_search() "search", "検索";
    hint_clear() "clear", "解除";
    hint_filter() "filter", "絞込";
    hint_period() "period", "期間";
    hint_sex() "sex", "性";
    hint_cause() "cause", "死因";
    hint_outlier() "finding", "次の所見";
    hint_sort() "sort", "並び";
    hint_ceiling() "size", "規模";
    hint_views() "views", "画面";
    hint_variant() "variant", "切替";
    hint_zoom() "zoom", "縮尺";
    hint_mark() "mark", "印";
    hint_note() "note", "メモ";
    hint_write() "write", "保存";
    hint_help() "help", "ヘルプ";
    hint_quit() "quit", "終了";
    overlay_hint() "j k scroll; any other key closes", "j k でスクロール、他のキーで閉じる";
    more_below() "↓ more", "↓ 続き";

    // Prompts and replies
    search_hint() "name, reading, romaji or code", "名前、読み、ローマ字、コード";
    matches(count) "{count} found; Enter keeps, Esc clears", "{count} 件。Enter で確定、Esc で解除";
    cause_prompt() "Cause:", "死因:";
    pick_hint() "name or number; Enter chooses", "名前か番号。Enter で選択";
    write_marked(rows) "Write the marked rows ({rows}) to:", "印の {rows} 行の保存先:";
    write_listed(rows) "Write the listed rows ({rows}) to:", "一覧の {rows} 行の保存先:";
    write_report() "Write a report to:", "報告書の保存先:";
    replace(path) "{path} exists. Replace it? y/n", "{path} は既にあります。上書きしますか y/n";
    not_a_file(path) "{path} is not a file", "{path} は通常のファイルではありません";
    wrote(rows, path) rows: "Wrote {rows} row to {path}" | "Wrote {rows} rows to {path}", "{path} に {rows} 行を保存しました";
    wrote_report(path) "Wrote the report {path}", "報告書 {path} を保存しました";
    writing_to(path) "Writing {path}", "{path} を保存しています";
    without_notes(wrote) "{wrote}, without the notes; a report or W keeps them", "{wrote}（メモは報告書か W で保存できます）";
    cannot_honour(extension) "Cannot write .{extension}: choose .csv, .tsv, .json, .xlsx, .html or .svg", ".{extension} には保存できません。.csv .tsv .json .xlsx .html .svg が使えます";
    path_hint(default) "{default}, or .html, .svg", "{default}（.html、.svg も可）";
    nothing_to_write() "There are no rows to write", "保存する行がありません";
    quit_unsaved(marks) "Unsaved marks: {marks}, offered again next time. Quit? y/n; W saves elsewhere", "未保存の印が {marks} 件（次回復元可）。終了しますか y/n（W で別の場所に保存）";
    quit_unwritten(marks) "Unwritten marks: {marks}. Quit anyway? y/n; w writes them, W keeps them", "未保存の印が {marks} 件。終了しますか y/n（w で書き出し、W で保持）";
    copied() "Sent the card to the clipboard, if the terminal allows OSC 52", "詳細をクリップボードへ送りました（端末の OSC 52 対応が必要）";
    no_earlier_period() "There is no earlier period", "これより前の期間はありません";
    no_later_period() "There is no later period", "これより後の期間はありません";
    no_sexes() "The data is not by sex", "データは性別に分かれていません";
    one_cause() "The data has no other cause", "他の死因はありません";
    one_prior() "The data has no areas or prefectures to fit a prior to", "データに二次医療圏も都道府県もありません";
    only_for_mortality() "Fertility has one estimator and no standard", "出生率には推定方法や基準集団の選択はありません";
    no_variants() "This view has no variant here", "この画面に他の表示はありません";
    no_warnings() "There are no warnings about the data", "データの警告はありません";
    no_outliers() "Nothing listed has a finding, or a possible one", "一覧に所見もその候補もありません";
    only_possible() "Nothing listed has a finding; this is a possible one", "一覧に所見はありません。これは所見の候補です";
    model_has_every_prior() "The model uses areas and prefectures together; e changes the estimator", "階層モデルは医療圏と都道府県をともに使います。e で推定方法を変えられます";
    ceiling_elsewhere() "The ceiling on size belongs to view 2", "規模の上限は画面2で使えます";
    zoom_elsewhere() "The zoom belongs to view 7", "縮尺は画面7で使えます";

    // Detail
    densities() "The true ratio", "真の死亡比の分布";
    density() "density", "確率密度";
    true_ratio() "true ratio", "真の死亡比";

    // Outliers
    this_slice() "Outliers", "外れ値";
    every_cause() "Every cause and sex", "すべての死因と性";
    n_of(listed, total) "{listed} of {total}", "{total} 件中 {listed} 件";
    computing(progress) "Computing{progress}; the keys still work", "計算中{progress}（操作は続けられます）";
    none_listed() "Nothing is listed: Esc clears a search, f 0 a filter, and > raises the ceiling", "該当なし。Esc で検索、f 0 で絞り込みを解除し、> で上限を上げられます";
    prefecture() "Pref.", "県";
    cause_and_sex() "Sex Cause", "性 死因";
    shrunk() "Shrunk", "縮約";
    p_peers() "p peers", "県内p";
    finding() "Finding", "所見";
    flagged() "Periods", "各期間";
    periods_high() "periods high", "高い期間の数";
    periods_low() "periods low", "低い期間の数";
    versus() "Versus", "別出典";
    verdict() "Verdict", "判定";
    share_by(few, of, name) "{few} of {of} by {name}", "{name} では{of}件中{few}件";
    extremes_check(each, few, events, raw, smooth) "Top and bottom {each} with under {few} {events}: {raw}, {smooth}", "上位・下位{each}のうち{events}{few}未満: {raw}、{smooth}";
    sweep_note(count) "q and the findings adjust for all {count} tests together.", "q と所見は全 {count} 件の検定をまとめて調整しています。";

    // Funnel
    funnel_title(raw) "Is it just small? {raw} against size", "規模と{raw}: 偶然の変動で説明できるか";
    shrinkage_title() "The smaller, the more it is shrunk", "規模が小さいほど大きく縮約される";
    precision_title() "Precision: the standard error as a share of the estimate", "精度: 推定値に対する標準誤差の割合";
    se_rate() "SE rate (%)", "標準誤差率（%）";
    logarithmic(label) "{label} (log scale)", "{label}（対数目盛）";
    limits(level) "{level}% limits", "{level}%管理限界";
    upper_series(name) "{name} (the upper curve)", "{name}（上の曲線）";
    lower_series(name) "{name} (below it)", "{name}（その下）";
    outside_limits(level) "outside {level}%", "{level}%限界の外";
    outside_all() "outside all limits", "すべての限界の外";
    spread_limits(level, sd) "{level}% with real spread (SD {sd})", "過分散を考慮した{level}%（SD {sd}）";
    off_scale() "off the scale", "目盛の外";
    not_plotted(name) "{name} is not shown", "{name}は表示されていません";
    nothing_to_plot() "No place has an estimate in this slice.", "この期間・性・死因には推定値のある地域がありません。";

    // Causes
    causes_title(name, group) "What do people die of in {name}?  {group}", "{name}の死因  {group}";
    needs_causes() "The data has a single cause. A table with a `cause` column (死因), or the ministry's tables of deaths and SMRs by cause, would fill this view.", "死因が1つしかありません。死因の列がある表か、厚生労働省の死因別死亡数と標準化死亡比の表があれば表示できます。";
    causes_not_for_fertility() "Causes belong to mortality. The births of each age band are in view 1.", "死因は死亡の指標です。年齢階級別の出生は画面1にあります。";
    cause() "Cause", "死因";
    other_causes() "Other causes", "その他の死因";
    against(standard, mark) "vs {standard}{mark}", "基準: {standard}{mark}";
    causes_note() "▲▽ more, fewer deaths than expected. + - p is significant; ++ -- q is too.", "▲▽ 期待死亡数より多い、少ない。+ - は p が有意、++ -- は q も有意。";
    approximate_note() "* Approximate: the expected deaths are only rescaled.", "* 期待死亡数の比例調整による近似。";
    radar_scale(rim) "ring 100, » over {rim}", "円は100、» は{rim}超";

    // Periods
    period() "Period", "期間";
    trend_title(name) "Is {name} stable?", "{name}の推移";
    needs_periods() "The data has a single period. A table with a `period` column (期間), or one file for each year, would give a trend. Press v for box plots.", "期間が1つしかありません。期間の列がある表か、年ごとのファイルがあれば推移を表示できます。v で箱ひげ図。";
    boxes_title(region) "The spread of the places: {region}", "地域間のばらつき: {region}";
    quartiles() "quartiles, median", "四分位と中央値";
    levene_note(raw) "Levene: against {raw}", "Levene: 対 {raw}";
    tests_note(raw) "ANOVA: equal means? Levene: as spread out as the {raw}?", "ANOVA は平均の差、Levene は {raw} との分散の差の検定";

    // Methods
    methods_title(name) "{name} under every method", "{name}の方法別の推定値";
    estimator() "Estimator", "推定方法";
    every_level() "all levels", "全階層";
    ranges_from(least, most) "The estimates run from {least} to {most}.", "推定値は {least} から {most} です。";
    all_hold(reference) "The methods agree: every interval holds {reference}.", "どの方法でも区間は {reference} を含みます。";
    all_above(reference) "The methods agree: every interval lies above {reference}.", "どの方法でも区間は {reference} を上回ります。";
    all_below(reference) "The methods agree: every interval lies below {reference}.", "どの方法でも区間は {reference} を下回ります。";
    methods_disagree(outside, all, reference) "The method matters: {outside} of {all} intervals leave out {reference}.", "方法で結論が変わります: {all} 通り中 {outside} 通りで区間が {reference} を含みません。";
    scatter_title() "Moment against maximum likelihood", "モーメント法と最尤法の比較";
    scatter_note(pooled, all) "On the diagonal the two agree. The MLE pools {pooled} of {all}.", "対角線上で両者は一致します。最尤法は {all} 件中 {pooled} 件を共通の率にしました。";
    variances_title(estimator) "The prior's variance at each scope ({estimator})", "群の取り方ごとの事前分布の分散（{estimator}）";
    groups() "Groups", "群の数";
    median() "Median", "中央値";
    own_group() "Its own", "所属群";
    variances_note() "In squared SMR points. The smaller the variance, the more alike a group's members, and the harder each is shrunk.", "単位は SMR の2乗です。分散が小さいほど群の中は均一で、縮約は強くなります。";
    cross_validation_title() "Which method predicts this table best?", "この表を最もよく予測する方法";
    error() "Error", "誤差";
    held() "Held", "被覆率";
    cross_validation_note(draws, units, level) "Fitted to a random half of the deaths and scored on the rest: {draws} draws, {units}. Error: in SMR points; = as good as the best, within noise. Held: the rest lay in the {level}% predictive interval.", "死亡の無作為な半数で推定し、残りで評価（{draws}回、{units}）。誤差は SMR の点数、= は最良と有意差なし。被覆率は残りの死亡数が{level}%予測区間に入った割合です。";
    withheld_note() "A withheld count is a range, and so is its SMR. The estimate allows for all of it.", "秘匿された死亡数とそのSMRは範囲で示します。推定値はその範囲全体を考慮しています。";
    published_by_sex() "The published Bayes SMRs are by sex: press s.", "公表のベイズ推定値は性別です。s で切り替えます。";
    change() "Change", "変化";
    against_peers(p) "Against the rest of its prefecture in this period, {p}.", "この期間の、県内の他の地域との差は {p} です。";
    sort_hint() "a capital letter or ← → sorts; O reverses; any other key goes on", "大文字か ← → で並べ替え、O で逆順、他のキーはそのまま使えます";
    try_this() "Try", "まずは";
    try_search() "to find a place,", "で地名を検索、";
    try_finding() "for the next that stands out.", "で注目すべき地域へ。";
    esc_clears() "Nothing matches. Esc clears the search.", "該当がありません。Esc で検索を解除できます。";
    zero_clears() "The filter leaves nothing. f 0 clears it.", "絞り込みに該当がありません。f 0 で解除できます。";
    members_by(smooth) "{smooth} of its members", "内訳の {smooth}";
    view_grid() "Grid", "一覧表";
    hint_across() "across", "左右";
    grid_by_cause(smooth) "{smooth} by cause", "死因別の {smooth}";
    grid_by_period(smooth) "{smooth} by period", "期間別の {smooth}";
    columns_of(first, last, all) "columns {first}-{last} of {all}", "{all} 列中 {first}-{last} 列";
    signs_in_brief() "+ - significant, ++ -- by q", "+ - 有意、++ -- は q でも";
    withheld() "withheld", "秘匿";
    enter_opens() "Enter: the card", "Enter で詳細";
    write_grid() "Write the grid to:", "一覧表の保存先:";
    write_chart() "Write the chart to:", "図の保存先:";
    wrote_file(path) "Wrote {path}", "{path} を保存しました";
    no_chart() "No chart here can be written; those of views 3, 4, 5 and 7 can", "この画面には保存できる図がありません。画面 3、4、5、7 の図は保存できます";
    nothing_to_draw() "the chart is empty", "図に描くものがありません";
}
