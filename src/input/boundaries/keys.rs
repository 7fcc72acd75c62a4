//! Which properties say whose a polygon is.

use super::features::Labels;
use crate::dataset::prefectures;
use crate::input::{Options, Role};
use crate::text::normalise::fold;

const ROLES: [Role; 3] = [Role::Code, Role::Name, Role::Prefecture];

/// e-Stat's census boundaries are of small areas. A municipality's code is `PREF` (once `KEN`) and
/// `CITY` together, and `HCODE` tells the water of a harbour from land.
const CENSUS: [&str; 7] = ["key_code", "pref", "ken", "city", "pref_name", "city_name", "hcode"];
const WATER: &str = "8154";
/// In N03 of 国土数値情報: the prefecture; the district, or until 2023 a ward's city; and since
/// then the ward.
const N03: [&str; 3] = ["n03_001", "n03_003", "n03_005"];

/// Whose a polygon is. Any part may be empty.
#[derive(PartialEq, Eq, Hash)]
pub struct Place {
    pub code: String,
    /// Wanted only where codes are not.
    pub id: String,
    pub name: String,
    /// Of a ward.
    pub city: String,
    pub prefecture: String,
}

pub fn may_matter(property: &str, options: &Options) -> bool {
    let name = fold(property);
    CENSUS.contains(&&*name)
        || N03.contains(&&*name)
        || Role::of(property).is_some_and(|(role, _)| ROLES.contains(&role))
        || options.columns.iter().any(|(_, header)| fold(header) == name)
}

/// Numbers of properties.
#[derive(Default)]
pub struct Keys {
    code: Option<usize>,
    /// The prefecture's two digits, where `code` has only the other three.
    code_prefix: Option<usize>,
    /// A property called `id`, which may be a code or a mere serial number.
    id: Option<usize>,
    name: Option<usize>,
    prefecture: Option<usize>,
    surface: Option<usize>,
    /// What comes before and after `name` in the whole name.
    district: Option<usize>,
    ward: Option<usize>,
}

impl Keys {
    pub fn choose(properties: &[String], options: &Options) -> Self {
        let called = |name: &str| properties.iter().position(|known| fold(known) == fold(name));
        let [code, name, prefecture] = ROLES.map(|role| {
            let mut named = options.columns.iter().filter(|(named, _)| *named == role);
            named.find_map(|(_, header)| called(header))
        });
        let id = called("id");
        let [usual_code, usual_name, usual_prefecture] = ROLES.map(|role| {
            let ranked = properties.iter().enumerate().filter_map(|(at, property)| {
                Some((Role::of(property).filter(|found| found.0 == role)?.1, property, at))
            });
            ranked.filter(|&(.., at)| Some(at) != id).min().map(|(.., at)| at)
        });
        let [key_code, pref, ken, city, pref_name, city_name, hcode] = CENSUS.map(called);
        let mut keys = Self { code: code.or(usual_code), name, prefecture, id, ..Self::default() };
        if key_code.is_some() && city.is_some() && pref.or(ken).is_some() {
            if keys.code.is_none() {
                (keys.code, keys.code_prefix) = (city, pref.or(ken));
            }
            (keys.name, keys.prefecture) = (name.or(city_name), prefecture.or(pref_name));
            keys.surface = hcode;
        } else {
            let [n03_prefecture, district, ward] = N03.map(called);
            keys.name = name.or(usual_name);
            keys.prefecture = prefecture.or(usual_prefecture).or(n03_prefecture);
            if keys.name == called("n03_004") {
                (keys.district, keys.ward) = (district, ward);
            }
            // Without its parts, KEY_CODE is the code of whatever the polygons are.
            keys.id = key_code.or(id);
        }
        keys
    }

    pub fn place(&self, labels: &Labels) -> Place {
        let code = match [self.code_prefix, self.code].map(|part| labels.get(part)) {
            ["", code] => code.to_owned(),
            [_, ""] => String::new(),
            [prefecture, city] => format!("{prefecture:0>2}{city:0>3}"),
        };
        let id = match (self.code, self.id) {
            (Some(_), _) => "",
            (None, Some(_)) => labels.get(self.id),
            (None, None) => labels.id(),
        };
        let [district, name, ward] =
            [self.district, self.name, self.ward].map(|part| labels.get(part));
        let city = match (district, ward) {
            (_, "") if district.ends_with('市') => district,
            (_, "") => "",
            _ => name,
        };
        let prefecture = labels.get(self.prefecture);
        Place {
            code,
            id: id.to_owned(),
            name: [if name.starts_with(district) { "" } else { district }, name, ward].concat(),
            city: city.to_owned(),
            prefecture: prefectures::full_name(prefecture).unwrap_or(prefecture).to_owned(),
        }
    }

    /// Where a file has codes or names, a polygon without one is land that belongs to nobody.
    pub fn identify(&self, place: &Place) -> bool {
        match (self.code, self.name) {
            (Some(_), _) => !place.code.is_empty(),
            _ if !place.id.is_empty() => true,
            (None, Some(_)) => !place.name.is_empty(),
            (None, None) => !place.prefecture.is_empty(),
        }
    }

    pub fn is_water(&self, labels: &Labels) -> bool {
        labels.get(self.surface) == WATER
    }

    /// The roles that are played, and by what. `has_ids` counts the features' own.
    pub fn roles(&self, names: &[String], has_ids: bool) -> Vec<(Role, String)> {
        let code = self.code.or(self.id);
        let played = [
            (Role::Code, self.code_prefix),
            (Role::Code, code),
            (Role::Name, self.name),
            (Role::Prefecture, self.prefecture),
        ];
        let own_id = (has_ids && code.is_none()).then(|| (Role::Code, "id".to_owned()));
        let named = played.into_iter().filter_map(|(role, at)| Some((role, names[at?].clone())));
        own_id.into_iter().chain(named).collect()
    }
}
