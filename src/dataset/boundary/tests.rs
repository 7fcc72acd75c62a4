use super::*;

pub fn rectangle([x, y]: Point, [width, height]: [f64; 2]) -> Ring {
    vec![[x, y], [x + width, y], [x + width, y + height], [x, y + height], [x, y]]
}

fn shape(rings: Vec<Ring>) -> Shape {
    let mut draft = Draft::default();
    draft.add(Polygon::new(rings).unwrap(), DETAIL);
    draft.finish()
}

fn square(corner: Point) -> Shape {
    shape(vec![rectangle(corner, [1.0; 2])])
}

#[track_caller]
fn assert_centre(shape: &Shape, want: Point) {
    let got = shape.centre().unwrap();
    assert!((got[0] - want[0]).hypot(got[1] - want[1]) < 1e-9, "{got:?} is not {want:?}");
}

#[test]
fn a_hole_pushes_the_centre_away_whichever_way_it_winds() {
    // 16 at (2, 2) less 1 at (1, 1).
    let hole = rectangle([0.5, 0.5], [1.0; 2]);
    for hole in [hole.clone(), hole.into_iter().rev().collect()] {
        assert_centre(&shape(vec![rectangle([0.0; 2], [4.0; 2]), hole]), [31.0 / 15.0; 2]);
    }
}

#[test]
fn parts_weigh_by_their_area() {
    let mut city = Shape::default();
    city.absorb(shape(vec![rectangle([135.0, 34.0], [3.0, 1.0])]));
    city.absorb(square([140.0, 34.0]));
    assert_centre(&city, [(3.0 * 136.5 + 140.5) / 4.0, 34.5]);
}

#[test]
fn a_shape_without_area_is_centred_on_its_vertices() {
    let line = vec![[135.1, 34.1], [135.2, 34.2], [135.6, 34.6], [135.1, 34.1]];
    assert_centre(&shape(vec![line]), [135.3, 34.3]);
    assert_eq!(Shape::default().centre(), None);
}

#[test]
fn a_corner_makes_neighbours_before_and_after_settling() {
    let mut shapes = [[0.0, 0.0], [1.0, 0.0], [2.0, 1.0], [-1.0, -1.0], [5.0, 5.0]].map(square);
    shapes[4].absorb(square([3.0, 1.0]));
    for _ in 0..2 {
        let pairs = (0..5).flat_map(|a| (a + 1..5).map(move |b| (a, b)));
        let touching: Vec<_> = pairs.filter(|&(a, b)| shapes[a].touches(&shapes[b])).collect();
        assert_eq!(touching, [(0, 1), (0, 3), (1, 2), (2, 4)]);
        compact(&mut shapes);
    }
}

#[test]
fn a_vertex_too_fine_to_draw_still_makes_a_neighbour() {
    let fine = |at: u32| [f64::from(at) / 100_000.0, 0.0];
    let mut ring: Ring = (0..=100_000).map(fine).collect();
    ring.extend([[1.0, 1.0], [0.0, 1.0]]);
    let mut shapes = [shape(vec![ring]), shape(vec![vec![fine(3), [0.0, -1.0], [1.0, -1.0]]])];
    compact(&mut shapes);
    assert!(shapes[0].polygons[0].points() < 410);
    assert!(!shapes[0].polygons[0].rings[0].contains(&fine(3)));
    assert!(shapes[0].touches(&shapes[1]));
    assert_centre(&shapes[0], [0.5, 0.5]);
}

#[test]
fn a_rock_is_not_drawn_but_still_counts() {
    let mut island = square([0.0; 2]);
    island.absorb(shape(vec![rectangle([100.0, 0.0], [0.001; 2])]));
    compact(std::slice::from_mut(&mut island));
    assert_eq!(island.polygons.len(), 1);
    assert_centre(&island, [0.5 + 1e-6 * 100.0005, 0.5 + 1e-6 * 0.0005].map(|sum| sum / 1.000_001));
}
