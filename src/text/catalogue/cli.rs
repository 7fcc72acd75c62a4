//! The command line: its help and its refusals.

catalogue! {
    about() "Explore standardised mortality ratios and their empirical Bayes estimates", "市区町村別の標準化死亡比とそのベイズ推定値を調べます";
    about_export() "Write every estimate as a table", "すべての推定値を表として書き出す";
    about_report() "Write the findings as a page to read and print", "所見を、印刷できる報告書（HTML）にする";
    about_show() "Print the detail card of the best match", "最もよく一致する市区町村の詳細を表示する";
    about_check() "Tell what was read, set aside, assumed and found wrong", "読んだもの、除いたもの、仮定、誤りを報告する";
    about_completions() "Print a completion script for a shell", "シェルの補完スクリプトを出力する";
    about_man() "Print the manual page", "man ページを出力する";
    examples()
"Examples:
  ebsmr                                  open the simulated demo
  ebsmr deaths.csv                       explore a table of deaths and expected deaths
  ebsmr *.xls* rates/* areas.csv         start from the published files
  ebsmr check *.xls* rates/* areas.csv   see how those files were understood
  ebsmr show nosegawa deaths.csv         print one municipality
  ebsmr export deaths.csv -o out.xlsx    write every estimate
  ebsmr table deaths.csv -o plan.xlsx    write the table of places by cause

Exit status: 0 done, 1 bad data or I/O, 2 bad usage. In the explorer, ? is the help.",
"例:
  ebsmr                                  架空のデモを開く
  ebsmr deaths.csv                       死亡数と期待死亡数の表を調べる
  ebsmr *.xls* rates/* areas.csv         公表ファイルから計算する
  ebsmr check *.xls* rates/* areas.csv   ファイルの解釈を確かめる
  ebsmr show nosegawa deaths.csv         1つの市区町村を表示する
  ebsmr export deaths.csv -o out.xlsx    すべての推定値を書き出す
  ebsmr table deaths.csv -o plan.xlsx    地域×死因の一覧表を書き出す

終了ステータス: 0 正常、1 データか入出力の誤り、2 使い方の誤り。画面では ? でヘルプ。";
    heading_usage() "Usage:", "使い方:";
    heading_commands() "Commands:", "コマンド:";
    heading_arguments() "Arguments:", "引数:";
    heading_options() "Options:", "オプション:";
    possible_values() "[possible values:", "[選択肢:";
    default_value() "[default:", "[既定:";
    help_help() "Print help", "ヘルプを表示する";
    help_version() "Print version", "バージョンを表示する";
    help_shell() "The shell to complete in", "補完を使うシェル";
    heading_method() "Method", "方法";
    heading_slice() "Slice", "対象";
    heading_display() "Display", "表示";
    help_explore_files() "Tables, workbooks and boundaries; none opens piped input or the demo", "表、ブック、境界のファイル。なければ標準入力かデモを開く";
    help_files() "Tables, workbooks and boundaries; - is standard input", "表、ブック、境界のファイル。- は標準入力";
    help_report_files() "Tables, workbooks and boundaries; none takes the simulated demo", "表、ブック、境界のファイル。なければ架空のデモ";
    help_query() "A name, reading, romaji or code", "名前、読み、ローマ字、コード";
    help_prior() "The group that a prior is fitted to: area, prefecture, all, or a column", "事前分布の群: area（二次医療圏）、prefecture、all、または列名";
    help_estimator() "How the prior is fitted", "事前分布の推定方法";
    help_standard() "Whose rates give the expected deaths", "期待死亡数の基準集団";
    help_level() "The level of intervals and tests", "区間と検定の水準";
    help_period() "Only this period; in the explorer, where it opens", "この期間だけ（画面では最初に開く期間）";
    help_sex() "Only this sex: male, female or total", "この性だけ: male、female、total";
    help_cause() "Only this cause", "この死因だけ";
    help_periods() "Pool years, as in 2013-2017,2018-2022", "年をまとめる。例: 2013-2017,2018-2022";
    help_where() "Only rows that meet this, as in 'expected<500' or finding=above,spike (explorer, export, report, table)", "条件に合う行だけ。例: 'expected<500'、finding=above,spike（画面、export、report、table）";
    help_workspace() "Keep the files, options, marks and notes in this file, or go on from it (explorer, export, report, table)", "ファイル、設定、印、メモをこのファイルに保ち、続きから始める（画面、export、report、table）";
    help_indicator() "Where the data holds both", "データに両方あるときの指標";
    help_lang() "The language; by default, the locale's", "言語。既定はロケールに従う";
    help_ascii() "Draw with ASCII characters only", "ASCII 文字だけで描く";
    help_color() "When to use colour; auto heeds NO_COLOR", "色を使うかどうか。auto は NO_COLOR に従う";
    help_output() "Write to this file and not to standard output", "標準出力ではなくこのファイルに書く";
    help_format() "By default from the extension of -o, or else csv", "既定は -o の拡張子、なければ csv";
    help_bom() "Start CSV or TSV with a byte-order mark, for Excel", "Excel 用に CSV や TSV の先頭へ BOM を付ける";
    help_extended() "Add the hierarchical estimate, the findings and the method", "階層ベイズ推定値、所見、方法の列を加える";

    unknown_argument(argument) "{argument} is not known here", "{argument} はここでは使えません";
    missing_argument(arguments) "missing: {arguments}", "引数が足りません: {arguments}";
    missing_value(option) "{option} needs a value", "{option} に値がありません";
    bad_value(option, value) "{option} cannot be {value}", "{option} に {value} は指定できません";
    given_twice(option) "{option} is given more than once", "{option} が2回以上指定されています";
    bad_arguments(cause) "the arguments are wrong: {cause}", "引数に誤りがあります: {cause}";
    choose_from(values) "choose from: {values}", "選択肢: {values}";
    did_you_mean(option) "did you mean {option}?", "{option} ではありませんか";
    see_help() "--help lists the arguments", "--help で引数の一覧を表示できます";
    bad_level() "give a level from 0.5 to 0.999999, as in 0.95", "0.95 のように 0.5 から 0.999999 で指定してください";
    bad_years() "give a year or a run of years, as in 2018-2022", "2018-2022 のように年か年の範囲を指定してください";
    unknown_value(option, value) "{option}: the data has no {value}", "{option}: {value} はデータにありません";
    known_values(values) "the data has: {values}", "データにあるもの: {values}";
    no_values() "the data has no such column", "データにその列がありません";
    no_slice() "the data has no rows for that period, sex and cause together", "その期間・性・死因の組み合わせの行はありません";
    no_given_standard() "--standard given: the data has no expected deaths and no reference rates", "--standard given: 期待死亡数も基準死亡率もありません";
    no_prefectures() "--standard prefecture: the data has no prefectures", "--standard prefecture: データに都道府県がありません";
    not_for_fertility(option) "{option} does not apply to fertility", "{option} は出生率には使えません";
    no_match(query) "no municipality matches {query}", "{query} に一致する市区町村はありません";
    only_for_the_hunt() "--where and --workspace are for the explorer, export, report and table", "--where と --workspace は画面、export、report、table で使えます";
    no_workspace(path) "there is no workspace {path}; the explorer starts one", "ワークスペース {path} がありません。画面から作成してください";
    workspace_filters(filter) "the workspace's filter applies: {filter}", "ワークスペースの絞り込みを適用します: {filter}";
    also_matches(names) "others match as well: {names}; add a word, such as the prefecture, or give the code", "同じ程度に一致する市区町村があります: {names}。都道府県名を足すかコードで指定してください";
    would_replace_input(path) "{path} is an input, and inputs are never written to", "{path} は入力ファイルのため上書きしません";
    cannot_write(path, cause) "cannot write {path}: {cause}", "{path} に書き込めません: {cause}";
    standard_output() "standard output", "標準出力";
    read_only() "the file is read-only", "読み取り専用のファイルです";
    too_many_for_xlsx(rows) "{rows} rows do not fit a sheet of 1,048,576; choose slices, or write csv", "{rows} 行はシートの上限 1,048,576 行を超えます。対象を絞るか csv にしてください";
    in_temporary_folder(folder, cause) "a workbook is put together in {folder}, but {cause}; set TMPDIR to another folder, or write csv", "ブックの作業場所 {folder} を使えません（{cause}）。TMPDIR で別のフォルダを指定するか、csv にしてください";
    temporary_failed() "writing there failed", "書き込みに失敗しました";
    written_as_csv(path, extension) "{path} is written as CSV, not as .{extension}; the formats are csv, tsv, json and xlsx, and `ebsmr report` writes HTML", "{path} は .{extension} ではなく CSV で書き出します。形式は csv、tsv、json、xlsx で、HTML は `ebsmr report` で作れます";
    xlsx_to_terminal() "a workbook cannot be shown on a terminal; name a file with -o", "ブックは端末に表示できません。-o でファイルを指定してください";
    report_to_terminal() "a report cannot be shown on a terminal; name a file, as in -o report.html", "報告書は端末に表示できません。-o report.html のようにファイルを指定してください";
    needs_terminal() "the explorer needs a terminal", "画面の表示には端末が必要です";
    dumb_terminal() "the explorer cannot draw on this terminal (TERM=dumb)", "この端末（TERM=dumb）には画面を描けません";
    use_export() "use `ebsmr export FILE` for a table or `ebsmr show QUERY FILE` for one municipality; over SSH, try `ssh -t`", "表は `ebsmr export FILE`、1つの市区町村は `ebsmr show QUERY FILE` を使ってください。SSH では `ssh -t` を試してください";
    terminal_failed(cause) "the terminal failed: {cause}", "端末でエラーが起きました: {cause}";
    reading() "Reading", "読み込み中";
    writing() "Writing", "書き出し中";
    demo_title() "demo", "デモ";
    several_files(first, all) "{first} ({all} files)", "{first} など{all}ファイル";
    help_columns() "Write only these of the extended columns, as in code,name,smr", "拡張列のうち、指定した列だけをその順に書く。例: code,name,smr";
}
