//! The options of reading, and the account of `check`.

catalogue! {
    heading_input() "Input", "入力";
    help_column() "Name the column of a role, as in deaths=死亡者", "役割の列を指定する。例: deaths=死亡者";
    help_stratum() "Standardise by this column as well as by age and sex", "年齢と性に加えてこの列でも標準化する";
    help_encoding() "The encoding of text files, as in utf-8, cp932 or euc-jp", "テキストの文字コード。例: utf-8、cp932、euc-jp";
    bad_column(roles) "give ROLE=HEADER, where ROLE is one of: {roles}", "役割=見出し の形で指定してください。役割: {roles}";
    bad_encoding() "known encodings include utf-8, utf-16le, cp932, euc-jp and windows-1252", "utf-8、utf-16le、cp932、euc-jp、windows-1252 などを指定してください";
    check_kind() "taken as", "内容";
    check_unreadable() "not readable", "読めません";
    check_container() "format", "形式";
    check_ignored() "other columns", "使わない列";
    check_used() "rows used", "使った行";
    check_aside() "set aside", "除いた行";
    check_result(units, areas, prefectures) "Together (municipalities: {units}, areas: {areas}, prefectures: {prefectures})", "全体: {units} 市区町村、{areas} 二次医療圏、{prefectures} 都道府県";
    check_periods() "periods", "期間";
    check_sexes() "sexes", "性";
    check_causes() "causes", "死因";
    check_rows() "rows", "行数";
    check_unknown(rows, unknown) unknown: "{rows}, of which {unknown} has an unknown count" | "{rows}, of which {unknown} have an unknown count", "{rows}（うち件数不明 {unknown}）";
    check_totals(errors, warnings) "errors: {errors}, warnings: {warnings}", "エラー {errors} 件、警告 {warnings} 件";
    check_assumed() "assumed", "仮定";
    ledger_of(period) "Deaths of {period}", "{period} の死亡数";
    ledger_undated() "Deaths", "死亡数";
    ledger_again(title) "{title}, given again by cause or sex", "{title}（死因別・性別の内訳）";
    ledger_read() "read", "読み込み";
    ledger_summed() "added up", "合算";
    ledger_of_sexes() "as totals of the sexes, where a row has none", "総数の行がない市区町村の男女計";
    ledger_estimated() "estimated", "推定に使用";
    ledger_aside() "set aside", "重複のため除外";
    ledger_left_out() "left out", "対象外";
    ledger_stated() "stated total", "表にある合計";
    ledger_total(place, stated, sum, verdict) "{place} {stated}, its rows {sum}: {verdict}", "{place} {stated}、内訳の合計 {sum}: {verdict}";
    ledger_prefectures(count, verdict) count: "{count} prefecture: {verdict}" | "{count} prefectures: {verdict}", "{count} 都道府県: {verdict}";
    totals_agree() "equal", "一致";
    totals_elsewhere() "the rest is taken to be of residents abroad or of unknown residence", "差は住所地が外国または不詳の分とみなします";
    totals_suppressed() "some cells are unknown", "不明なセルがあります";
    totals_cut() "the table holds only some of the places", "表にあるのは一部の市区町村だけです";
    totals_differ() "they differ", "不一致";
    check_withheld() "withheld", "秘匿";
    check_ranges(rows) "{rows}, each taken as a range; the ledger counts its lower end", "{rows}（範囲として扱い、下の集計では下限を数えます）";
    check_expected() "expected", "期待死亡数";
    check_rows_from(rows, origin) "{rows} from {origin}", "{rows} 行: {origin}";
    help_sheet() "A sheet of a workbook, by name or number; may be repeated", "ブックのシート（名前か番号）。複数指定できる";
    help_assume() "What a table does not say: period=2022, sex=female, cause=肺炎, absent=0 for places without a row, withheld=0-4 for unknown deaths, rates=100000 for the rates' unit", "表にない情報を補う: period=2022、sex=female、cause=肺炎、absent=0（行のない市区町村は0件）、withheld=0-4（不明な死亡数の範囲）、rates=100000（死亡率の単位）";
    bad_assumption() "give period=YEAR, period=FIRST-LAST, sex=male, sex=female, sex=total, cause=NAME, absent=0, withheld=LEAST-MOST or rates=PEOPLE", "period=年、period=開始年-終了年、sex=male、sex=female、sex=total、cause=死因、absent=0、withheld=下限-上限、rates=人数 のいずれかを指定してください";
}
