//! What the help says of each term and sign.

catalogue! {
    hbsmr() "the SMR shrunk by a model of all areas, prefectures and periods", "階層ベイズ推定値。医療圏、都道府県、全期間を使って縮約した SMR";
    certain() "its own deaths differ from the standard, by q", "自身の死亡数が基準と有意に異なる（q による）";
    possible() "they differ by p, but not by q", "p では有意だが q では有意でない";
    likewise() "likewise, downward", "同じく低い側";
    chance() "20 points or more from 100, yet chance explains it", "100から20以上離れているが偶然の範囲";
    ordinary() "none of these", "いずれにも当たらない";
    above() "a finding: unlike its area and prefecture, over all periods, by q; with ?, by p only", "所見。全期間を通じて医療圏と都道府県の水準より高い（q による。? は p のみ）";
    spike() "a finding: this period is unlike its others", "所見。この期間が自身の他の期間より高い";
    shrunk() "EBSMR minus SMR: how far smoothing moved it", "EBSMR − SMR。縮約で動いた幅";
    peers() "is it unlike the rest of its prefecture in this period?", "この期間の、県内の他の市区町村との差の p 値";
    triangles() "more, fewer deaths than expected; under Periods, significantly so, one sign for each", "期待死亡数より多い、少ない。「各期間」では期間ごとの有意差";
    rising() "a finding: it moves against its area and prefecture, steadily or by a step. Beside another finding it is ↑ or ↓", "所見。医療圏と都道府県の水準に比べて上昇している。他の所見と並ぶときは ↑ ↓";
    change() "the model's ratio in the last period over the first, against the standard", "モデルによる、最初の期間から最後の期間への比の変化（対 基準集団）";
    terms() "Terms", "用語";
    keys() "Keys", "キー";
    turns_the_page() " turns the page", " で切り替え";
    other_terms() "In other views", "他の画面の用語";
    smr() "deaths over expected deaths, times 100", "標準化死亡比。死亡数÷期待死亡数×100";
    standard_term() "standard", "基準集団";
    standard() "whose rates by age give the expected deaths; it is at 100", "期待死亡数の計算に年齢別死亡率を使う集団。その水準が100";
    ebsmr() "the SMR drawn toward its group's, the more the fewer die", "経験ベイズ推定値。死亡が少ないほど群の値へ寄せた SMR";
    bar(level) "the estimate, one SE each way, and the {level}% interval", "推定値、±標準誤差、{level}%区間";
    too_sure() "the EBSMR is too sure of itself: read the HBSMR's interval", "EBSMR の区間が狭すぎる。区間は HBSMR のものを見る";
    chance_question() "could chance alone put the deaths this far from expected?", "期待死亡数との差は、偶然だけで起こる大きさか";
    region_question() "is it further from its area and prefecture than places usually are? The figures are its HBSMR and theirs", "医療圏・都道府県との差は、通常の地域差を超えるか。数値は HBSMR と周辺の水準";
    time_question() "has it a spike, a dip or a trend of its own?", "その地域だけの急増、急減、上昇、低下があるか";
    population_question() "how far off must the expected deaths be to undo the verdict? Japan's census and register differ by about 9% under 100 expected deaths, and by 2% over 1,000", "期待死亡数がどれだけ違えば有意差が消えるか。国勢調査と住民基本台帳の差は、期待死亡数100未満で約9%、1,000超で約2%";
    prior() "how true ratios vary in the place's group, before its own deaths are counted", "同じ群の中での真の死亡比のばらつき。自身の死亡数を見る前の見込み";
    posterior() "the same once they are counted; its mean is the EBSMR", "自身の死亡数を加えた後の見込み。その平均が EBSMR";
    gamma() "their shape. The prior counts as α deaths of β expected, and the posterior adds the place's own", "分布の形。事前分布は期待死亡数β人中α人の死亡に相当し、事後分布はそれに自身の値を足したもの";
    limits_term() "limits", "管理限界";
    limits() "chance alone keeps so many places of each size between them; with real spread, the usual differences do too", "偶然だけなら各規模の地域がその割合で収まる範囲。過分散を考慮したものは通常の地域差も含む";
    p() "how often chance alone gives so large a gap", "偶然だけでこれほどの差が出る確率";
    q() "p adjusted for the many places tested: the share of false alarms among the rows at least this extreme", "多重比較を調整した p。これ以上に極端な行に占める偽陽性の割合";
    model_p_term() "the model's p", "モデルの p";
    model_p() "it tests a place against its region, a period against the place's others, and the trend; view 2 shows the smallest", "周辺との差、他の期間との差、上昇・低下の3つを検定する。画面2の p はその最小値";
    versus() "the SMR in the table of --versus; ≠ if the verdicts disagree", "--versus の表での SMR。判定が異なるものに ≠";
    estimator() "how the prior is fitted; moment is the papers' method", "事前分布の求め方。moment が論文の方法";
    cluster_term() "↑ ↓ cluster", "↑ ↓ 集積";
    cluster() "adjoining places that together are above, below the region", "合わせると地域全体より高い、低い、隣接する市区町村のまとまり";
    withheld() "a withheld count; the estimates allow for all that it may be", "秘匿された死亡数。推定値はその範囲全体を考慮している";
    tfr() "the children that a woman would have at the period's rates", "合計特殊出生率。その期間の出生率で1人の女性が生む子どもの数";
    ebtfr() "the TFR drawn toward its group's, the more the fewer women", "ベイズ推定値。女性人口が少ないほど群の値へ寄せた TFR";
    beta() "how each age's birth rate varies in the group (prior), and once the place's own births are counted (posterior)", "年齢階級別出生率の群の中でのばらつき（事前）と、自身の出生数を加えた後の分布（事後）";
    fertility_signs() "the EBTFR's interval lies above, below the overall rate", "EBTFR の区間が全体の値より高い、低い";
}
