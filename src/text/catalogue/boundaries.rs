//! Messages about files of boundaries.

catalogue! {
    not_boundaries() "this JSON is neither GeoJSON nor TopoJSON", "この JSON は GeoJSON でも TopoJSON でもありません";
    bad_geometry(feature) "the geometry is damaged or too large (feature {feature})", "図形が壊れているか大きすぎます（地物 {feature}）";
    no_boundary_codes(properties) "no polygon has a code or a name; the properties are: {properties}", "コードか名前のある図形がありません。属性: {properties}";
    cut_short() "the file ends too soon: it has been cut", "ファイルが途中で切れています";
    bad_packing() "the compressed data is damaged", "圧縮データが壊れています";
    damaged_zip() "the zip is cut or damaged", "zip が途中で切れているか壊れています";
    unsupported_zip() "the zip has a password, or is packed in a way that ebsmr cannot read", "zip にパスワードがあるか、対応していない圧縮方式です";
    unpack_it() "unpack it, and give the .shp", "展開して .shp を指定してください";
    damaged_shp() "the shapefile is damaged, or is its index (.shx)", "シェープファイルが壊れているか、索引（.shx）が指定されています";
    damaged_dbf() "its table of attributes (.dbf) is cut or damaged", "属性の表（.dbf）が途中で切れているか壊れています";
    unpaired(shapes, records) "the .shp and the .dbf do not belong together (shapes: {shapes}, records: {records})", ".shp と .dbf が対応していません（図形 {shapes}、レコード {records}）";
    fetch_again() "download or copy it again", "ダウンロードかコピーをやり直してください";
    no_dbf() "this shapefile has no .dbf, which says whose each polygon is", "このシェープファイルには、図形の属性を持つ .dbf がありません";
    keep_together() "keep the .shp, .shx and .dbf of the same name in one folder, or give their zip", "同じ名前の .shp、.shx、.dbf を同じフォルダーに置くか、zip のまま指定してください";
    kind_companion() "part of a shapefile", "シェープファイルの付属ファイル";
    aside_water() "water (HCODE 8154)", "水面調査区（HCODE 8154）";
    kind_boundaries() "boundaries", "境界";
    aside_no_shape() "no code or no polygon", "コードか図形がない";
    unpaired_index(shapes, records) "the .shx and the .dbf do not belong together (shapes: {shapes}, records: {records})", ".shx と .dbf が対応していません（図形 {shapes}、レコード {records}）";
    damaged_index() "its index (.shx) is damaged, or belongs to another .shp", "索引（.shx）が壊れているか、別の .shp のものです";
    out_of_order() "the shapes are not in the order of their records, and there is no .shx to pair them", "図形がレコードの順に並んでおらず、対応を示す .shx もありません";
    too_many_places(most) "there are more than {most} differently labelled polygons", "属性の異なる図形が {most} 件を超えています";
    text_too_long() "a text in it is longer than 64 MiB", "64 MiB を超える文字列があります";
    different_coordinates(first, other) "{first} and {other} are in different coordinates, so no boundary is used; convert them to one system", "{first} と {other} は座標系が異なるため、境界は使いません。同じ座標系に変換してください";
    polygons_between(count, names) "polygons that lie among the municipalities and match no row: {count} ({names}). If they have been merged, add the list of mergers, or the map and the clusters have gaps there", "市区町村の間にあって該当する行のない図形: {count}（{names}）。合併によるものなら廃置分合の一覧を加えてください。ないと地図と集積に穴が残ります";
    no_polygon_matches() "no polygon matches a row; --column code=PROPERTY names the property that holds the codes", "どの図形も行と対応しません。コードの属性は --column code=属性名 で指定できます";
}
