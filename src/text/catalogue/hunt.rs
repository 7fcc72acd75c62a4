//! Filters, marks and workspaces.

catalogue! {
    // Conditions
    not_a_condition(text) "{text} is not a condition", "{text} は条件の形になっていません";
    write_condition() "write a column, one of = != < <= > >=, and a value; in a shell, quote it: 'expected<500'", "列名、比較（= != < <= > >=）、値の順に書きます。シェルでは 'expected<500' のように引用符で囲んでください";
    no_such_column(name) "there is no column {name}", "列 {name} はありません";
    has_no_order(column) "{column} has no order; compare it with = or !=", "{column} には大小がありません。= か != を使ってください";
    one_bound(value) "{value} is not one number; write it without commas", "{value} は1つの数値ではありません。カンマなしで書いてください";
    needs_number(value) "{value} is not a number", "{value} は数値ではありません";
    // The menu
    this_prefecture() "This prefecture", "この都道府県";
    this_area() "This area", "この二次医療圏";
    only_high() "High", "基準より高い";
    only_low() "Low", "基準より低い";
    with_finding() "With a finding", "所見あり";
    only_small() "Small", "小規模";
    only_villages() "Villages", "村";
    mostly_high() "High in most periods", "ほとんどの期間で高い";
    only_marked() "Marked", "印を付けた地域";
    clear_filter() "Clear the filter", "絞り込みを解除";
    not_offered() "That does not apply here", "ここでは使えません";
    filter_title() "Keep only these rows. Choices add up, and a second press undoes one.", "条件に合う行だけを表示します。条件は重ねられ、もう一度選ぶと外れます。";
    filter_prompt() "Filter:", "絞り込み:";
    filter_hint() "a digit, or a condition such as smr>120", "番号、または smr>120 のような条件";
    filter_now(conditions) "Now: {conditions}", "現在の条件: {conditions}";
    filter_is(conditions) "filter: {conditions}", "絞り込み: {conditions}";
    marked() "marked", "印あり";

    // Marks
    note_prompt(name) "Note on {name}:", "{name}のメモ:";
    note_hint() "Enter keeps, Esc cancels", "Enter で保存、Esc で取消";
    note_is(note) "Note: {note}", "メモ: {note}";
    unmark_noted() "This mark has a note. Remove both? y/n", "この印にはメモがあります。どちらも消しますか y/n";
    marked_title() "The marked places side by side", "印を付けた地域の比較";
    ratio_is(first, second, ratio, level, lower, upper, reading) "SMR of {first} over {second}: {ratio} (exact {level}% interval {lower} – {upper}), {reading}. Indirectly standardised ratios compare only roughly, since each has its own ages.", "SMR の比（{first}÷{second}）は {ratio}（正確な{level}%区間 {lower}～{upper}）で、{reading}。間接法の SMR は年齢構成が異なるため、比較は目安です。";
    ratio_differs() "beyond chance", "有意差があります";
    ratio_within_chance() "within chance", "有意差はありません";
    shortlist_as_marks(file, rows) rows: "{file} is a shortlist of this data: its {rows} row is taken as a mark, and changes no number" | "{file} is a shortlist of this data: its {rows} rows are taken as marks, and change no number", "{file} はこのデータの候補一覧です。{rows} 行を印として扱い、数値は変えません";
    marks_unmatched(count, labels) count: "{count} mark matches no row of the data, and is kept: {labels}" | "{count} marks match no row of the data, and are kept: {labels}", "データに該当する行のない印が {count} 件あります（保持します）: {labels}";
    offer_marks(count) count: "{count} mark was left here last time. y restores it, n discards it" | "{count} marks were left here last time. y restores them, n discards them", "前回の印が {count} 件残っています。y で復元、n で破棄";
    rescued_unmatched(count) "Marks that match no row here: {count}. They will be offered again", "該当する行のない印が {count} 件あります。次回も確認します";
    no_state_folder() "Marks will not outlive a dropped connection: HOME is not set. W starts a workspace", "HOME がないため印を退避できません。W でワークスペースを作れます";

    // Workspaces
    workspace_prompt() "Keep a workspace in:", "ワークスペースの保存先:";
    workspace_started(path) "Marks, notes and settings are now kept in {path}", "印、メモ、設定を {path} に保存していきます";
    workspace_is(path) "The workspace is {path}; it is saved as you go", "ワークスペースは {path} で、自動で保存されます";
    workspace_exists(path) "{path} exists; give another name, or open it with --workspace", "{path} は既にあります。別の名前にするか --workspace で開いてください";
    workspace_needs_files() "a workspace needs files: what came through a pipe cannot be read again", "パイプからの入力は読み直せないため、ワークスペースにはファイルが必要です";
    workspace_is_no_file() "a workspace must be an ordinary file", "ワークスペースは通常のファイルにしてください";
    workspace_is_locked(path) "{path} is locked, and is saved once it is free; W saves elsewhere", "{path} はロック中で、解除され次第保存します（W で別の場所に保存）";
    damaged_workspace(cause) "this is no workspace, or a damaged one ({cause})", "ワークスペースではないか、壊れています（{cause}）";
    not_text() "it is not UTF-8 text", "UTF-8 のテキストではありません";
    newer_workspace(version, known) "this workspace has format version {version}, and this ebsmr reads {known}; a newer ebsmr may have written it", "ワークスペースの形式は {version} 版で、この ebsmr が読めるのは {known} 版です。新しい ebsmr で作られた可能性があります";
    left_as_it_is() "the file is left as it is; mend it, or name another workspace", "ファイルは変更していません。直すか、別のワークスペースを指定してください";
    input_changed(file, workspace) "{file} has changed since {workspace} was saved", "{file} は {workspace} の保存後に変更されています";
    input_added(file, workspace) "{file} was not among the inputs of {workspace}", "{file} は {workspace} の入力にはありませんでした";
    input_dropped(file, workspace) "{file}, an input of {workspace}, is not read now", "{workspace} の入力 {file} は今回読み込んでいません";
    no_longer_applies(workspace, setting) "{workspace}: {setting} does not apply to this data, and is passed over", "{workspace}: {setting} はこのデータには適用できないため無視します";
    note_set_aside() "The note is not saved; a brings back what you typed", "メモは保存していません。a で入力の続きに戻れます";
    prompt_is_full(most) "full: no more than {most} characters", "{most} 文字を超える分は入りません";
    getting_worse() "Getting worse", "悪化している";
    holds_in_both() "Holds in both", "どちらの出典でも有意";
    getting_better() "Getting better", "改善している";
}
