//! What one table holds, and what is wrong within it.

catalogue! {
    // Headers
    empty_file() "the file is empty", "ファイルが空です";
    no_rows() "there are no rows below the header", "見出しの下に行がありません";
    no_header(line, cells) "no header was recognised; line {line} reads: {cells}", "見出しを認識できません。{line}行目: {cells}";
    name_columns() "a table needs the headers code or name, deaths, and expected; name others with --column ROLE=HEADER", "見出しに 市区町村（またはコード）、死亡数、期待死亡数 が必要です。別の見出しは --column 役割=見出し で指定してください";
    no_unit_column(line, headers) "line {line} has no column of codes or names: {headers}", "{line}行目にコードの列も名前の列もありません: {headers}";
    no_value_column(line, headers) "line {line} has no column of deaths, births, population or areas: {headers}", "{line}行目に死亡数、出生数、人口、二次医療圏のどの列もありません: {headers}";
    ambiguous_role(columns, role) "the columns {columns} could each be `{role}`", "列 {columns} のどれが `{role}` か決められません";
    choose_column(role) "name the column with --column {role}=HEADER, or rename it", "--column {role}=見出し で列を指定するか、見出しを変えてください";
    no_such_header(option, header) "{option}: no file has a column {header}", "{option}: 列 {header} はどのファイルにもありません";
    headers_are(headers) "the columns are: {headers}", "ある列: {headers}";
    ages_taken_as_population() "the columns headed by ages are taken to hold population", "年齢が見出しの列は人口とみなしました";

    // Rows and cells
    wrong_length(cells, header) cells: "the row has {cells} cell, and the header {header}" | "the row has {cells} cells, and the header {header}", "この行のセルは{cells}個ですが、見出しは{header}個です";
    row_cut_off() "is the file cut off? An unknown value still needs its separator", "ファイルが途中で切れていませんか。不明な値にも区切り文字が必要です";
    quote_separators() "put quotes around a cell that holds the separator, as in \"1,234\"", "区切り文字を含むセルは \"1,234\" のように引用符で囲んでください";
    nameless_row() "the row has neither a code nor a name", "この行にはコードも名前もありません";
    blank_key(role) "`{role}` is empty here, but given in other rows", "`{role}` がこの行では空で、他の行にはあります";
    fill_every_row() "fill it in on every row; a merged cell is often saved on its first row only", "すべての行に記入してください。結合セルは先頭の行にしか保存されないことがあります";
    not_a_count(cell) "{cell} is not a count", "{cell} は件数ではありません";
    not_a_number(cell) "{cell} is not a number", "{cell} は数値ではありません";
    write_unknown() "write an unknown value as an empty cell or \"…\"", "不明な値は空欄か \"…\" にしてください";
    negative(cell) "{cell} is negative", "{cell} は負の値です";
    out_of_range(cell) "{cell} is outside the range from 1e-12 to 1e12", "{cell} は 1e-12 から 1e12 の範囲外です";
    fractional(cell) "{cell} is not a whole number", "{cell} は整数ではありません";
    give_counts() "give the count for the whole period, not a yearly mean or a rate", "年平均や率ではなく、期間全体の件数を入れてください";
    ambiguous_comma(cell) "the mark in {cell} may be a decimal mark or a thousands separator", "{cell} の記号が小数点か桁区切りか決められません";
    save_without_grouping() "save the numbers without thousands separators, or with a decimal point", "桁区切りなしで、または小数点をピリオドにして保存してください";
    not_a_sex(cell) "{cell} is not a sex", "{cell} は性別ではありません";
    sexes_are() "write male, female or total (男, 女, 総数), or 1 for male and 2 for female", "男、女、総数、または 1（男）、2（女）のいずれかにしてください";
    not_an_age(cell) "{cell} is not an age or an age band", "{cell} は年齢でも年齢階級でもありません";
    ages_are() "write 0-4, 85+ or 不詳; a spreadsheet may have turned 5-9 into a date", "0～4歳、85歳以上、不詳 のように書いてください。表計算ソフトが 5-9 を日付に変えることがあります";
    dash_is_unknown(file, cells) cells: "{file}: the legend calls \"-\" unavailable, so {cells} cell is unknown, not zero" | "{file}: the legend calls \"-\" unavailable, so {cells} cells are unknown, not zero", "{file}: 凡例で \"-\" はデータなしとされているため、{cells}個のセルを0ではなく不明としました";
    two_rows(unit) "two rows give the same figure {unit}", "同じ値を表す行が2つあります {unit}";
    tell_rows_apart() "remove one, or name the column that tells them apart with --column or --stratum", "一方を削除するか、両者を区別する列を --column か --stratum で指定してください";
    two_groups(unit, first, second) "{unit} is in both {first} and {second} in one period", "{unit} が同じ期間に {first} と {second} の両方に属しています";
    one_group_a_period() "give each municipality one area and one prefecture in each period", "各市区町村の二次医療圏と都道府県は期間ごとに1つにしてください";

    // What a file is
    layout_register() "Basic Resident Register", "住民基本台帳";
    layout_census() "census", "国勢調査";
    layout_mortality_database() "mortality database", "死亡データベース";
    layout_wide() "wide table", "横長の表";
    holds_deaths() "deaths", "死亡数";
    holds_expected() "expected deaths", "期待死亡数";
    holds_smr() "SMRs", "標準化死亡比";
    holds_births() "births", "出生数";
    holds_population() "population", "人口";
    holds_person_years() "person-years", "人年";
    holds_rates() "death rates", "死亡率";
    by_age(measure) "{measure} by age", "年齢階級別{measure}";
    without_ages(measure) "{measure} without ages", "年齢区分のない{measure}";
    kind_reference(held) "reference {held}", "基準集団の{held}";
    kind_lookup() "a list of municipalities", "市区町村の一覧";
    kind_mergers() "municipal mergers", "市町村合併";
    aside_total() "totals of other rows", "他の行の合計";
    aside_age_total() "totals over ages", "年齢の総数・再掲";
    aside_note() "notes", "注記";
    aside_header() "repeated headers", "見出しの繰り返し";
    aside_other_item() "other measures", "対象外の表章項目";
    aside_residents() "other residents", "対象外の国籍区分";
    aside_uninhabited() "no people and no deaths", "人口も死亡もない";
    file_holds(file, kind) "{file} holds {kind}", "{file} の内容: {kind}";
    file_holds_ignoring(file, kind, columns) "{file} holds {kind}; not recognised: {columns}", "{file} の内容: {kind}。認識できなかった列: {columns}";
    file_adds_nothing(file, kind) "{file} gives no figures, areas or readings that can be used; it holds {kind}", "{file} には使える数値、医療圏、読みがありません。内容: {kind}";
    // Workbooks
    merged_count() "one figure is merged over several cells, so it is not known how much belongs here", "1つの数値が複数のセルに結合されており、このセルの分がわかりません";
    unmerge_count() "unmerge the cells, and give each its own figure or leave it empty", "結合を解除し、各セルに値を入れるか空欄にしてください";
    uncalculated() "the formula has no stored value", "数式の計算結果が保存されていません";
    recalculate() "open the workbook in Excel or LibreOffice, recalculate it and save it again", "Excel か LibreOffice で開いて再計算し、保存し直してください";
    error_value(cell) "{cell} is a spreadsheet's error value", "{cell} は表計算ソフトのエラー値です";
    mend_formula() "mend the formula, or type the value in", "数式を直すか、値を直接入力してください";
    taken_as_notes(place, text, count) count: "{place}: {text} is taken as a note, not as data ({count} line)" | "{place}: {count} lines are taken as notes, not as data, starting with {text}", "{place}: {text} など {count} 行をデータではなく注記とみなしました";
    holds_bayes() "Bayes SMRs", "ベイズ推定値";
    kind_export(held) "{held} (an export of ebsmr)", "{held}（ebsmr の出力）";
    header_not_understood(word, role) "{word} in the header of `{role}` is not understood, and the figures are read as if it were not there. If it narrows them to a cause or a sex, add --assume cause=… or sex=…", "`{role}` の見出しの {word} を解釈できず、無視して読みました。死因や性を限る語なら --assume cause=… か sex=… を付けてください";
    taken_like_the_deaths(expected, deaths) "{expected} is taken to be of the same cause and sex as {deaths}", "{expected} は {deaths} と同じ死因・性の値とみなしました";
    column_taken_as(column, role, cell) "the column {column} is taken as `{role}`, which is {cell} throughout", "列 {column}（すべて {cell}）を `{role}` とみなしました";
    column_not_read(column, cell, role) "the column {column} holds labels such as {cell}, and is not read. If they say what is counted, add --column {role}={column}", "列 {column} には {cell} などの値がありますが、読んでいません。集計対象を表す列なら --column {role}={column} を付けてください";
    unit_not_read(column, unit) "the column {column} gives the unit {unit}, which is not applied: put it in brackets after the header of the figures", "列 {column} の単位 {unit} は適用していません。数値の見出しの後に括弧で書いてください";
    title_years_unread(file, line) "{file}: {line} does not give the years of the counts for certain, so they have no period; say it with --assume period=…", "{file}: {line} からは集計年を確定できず、期間なしとして読みました。--assume period=… で指定してください";
    title_cause_unread(file, line) "{file}: {line} speaks of a cause, but the figures are read as of all causes; if they are not, add --assume cause=…", "{file}: {line} に死因がありますが、全死因として読みました。違う場合は --assume cause=… を付けてください";
    stratum_not_read(column, cell) "the column {column} is {cell} throughout, and is not read. Unless the other tables are of the same people, add --stratum {column}", "列 {column}（すべて {cell}）は読んでいません。他の表が同じ集団のものでなければ --stratum {column} を付けてください";
}
