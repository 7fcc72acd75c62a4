//! Areas and prefectures as places.

catalogue! {
    help_by() "Sum the municipalities to areas or prefectures", "市区町村を二次医療圏（area）か都道府県（prefecture）に合算する";
    no_areas() "--by area: the data has no areas", "--by area: データに二次医療圏がありません";
    no_prefectures() "--by prefecture: the data has no prefectures", "--by prefecture: データに都道府県がありません";
    add_groups() "add a table with the columns code and area, or prefecture", "コードと二次医療圏（または都道府県）の列がある表を追加してください";
    no_own_prefecture() "--standard prefecture would compare each prefecture with itself", "--standard prefecture では都道府県を自身と比べることになります";
    ungrouped(count, names) count: "{count} municipality is in no group, and so in no sum: {names}" | "{count} municipalities are in no group, and so in no sum: {names}", "所属が不明の {count} 市区町村は合算していません: {names}";
    left_out_somewhere(count, names) count: "{count} municipality is left out of the sums where it has no figures: {names}" | "{count} municipalities are left out of the sums where they have no figures: {names}", "{count} 市区町村は、数値のない期間・性・死因で合算から除いています: {names}";
    left_out(names) "Left out for want of figures: {names}.", "数値のない{names}を除きます。";
    municipality() "Municipality", "市区町村";
    area() "Area", "二次医療圏";
    prefecture() "Prefecture", "都道府県";
    municipalities(count) count: "{count} municipality" | "{count} municipalities", "{count}市区町村";
    areas(count) count: "{count} area" | "{count} areas", "{count}医療圏";
    prefectures(count) count: "{count} prefecture" | "{count} prefectures", "{count}都道府県";
    help_level() "areas, prefectures, back", "医療圏、都道府県、元へ";
    hint_level() "level", "単位";
    nothing_to_sum() "The data has no areas or prefectures", "データに二次医療圏も都道府県もありません";
    now_listing(units) "Now {units}; L goes on", "{units}の表示です。L で次の単位へ";
    standard_changed(now) "{now}. The standard is no longer the prefecture", "{now}。基準集団は都道府県ではありません";
    is_folded() "This is a folded heading: l unfolds it, and L makes it a place", "閉じた見出しです。l で開き、L で1つの地域として扱えます";
    folded_by_own(sorted) "{sorted}; folded headings by their own", "{sorted}。閉じた見出しはその値の順";
    together(figures) "Together: {figures}. A group that was chosen after looking is not tested.", "合計: {figures}。結果を見て選んだ組なので、検定はしていません。";
    some_sums_lack(names) "Where they have no figures, the sums leave out {names}.", "{names}は、数値のない列では合計から除いています。";
}
