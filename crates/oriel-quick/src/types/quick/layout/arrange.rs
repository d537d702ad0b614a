//! The arithmetic of positioners. Positions and sizes leave the padding out.

type Pair = [f64; 2];

#[derive(Default)]
pub(super) struct Arrangement {
    /// There may be fewer than sizes, if a grid is too small.
    pub positions: Vec<Pair>,
    pub size: Pair,
}

/// Fills lines along `axis`, beginning another where one would grow past `limit`.
pub(super) fn flow(sizes: &[Pair], axis: usize, spacing: f64, limit: f64) -> Arrangement {
    let (mut done, mut at, mut thickness) = (Arrangement::default(), [0.0; 2], 0.0_f64);
    for size in sizes {
        if at[axis] != 0.0 && at[axis] + size[axis] > limit {
            at[1 - axis] += std::mem::take(&mut thickness) + spacing;
            at[axis] = 0.0;
        }
        done.positions.push(at);
        done.size = [0, 1].map(|side| done.size[side].max(at[side] + size[side]));
        at[axis] += size[axis] + spacing;
        thickness = thickness.max(size[1 - axis]);
    }
    done
}

pub(super) struct Grid {
    /// Columns and rows; 0 or less where not given.
    pub counts: [i32; 2],
    /// The direction that is filled first.
    pub axis: usize,
    pub spacing: Pair,
    /// The share of a cell's spare room that goes before its item.
    pub alignment: Pair,
}

impl Grid {
    pub fn arrange(&self, sizes: &[Pair]) -> Arrangement {
        let counts = match self.counts.map(|count| count.max(0) as usize) {
            [0, 0] => [4, sizes.len().div_ceil(4)],
            [columns, 0] => [columns, sizes.len().div_ceil(columns)],
            [0, rows] => [sizes.len().div_ceil(rows), rows],
            both => both,
        };
        let (run, across) = (counts[self.axis], counts[1 - self.axis]);
        let sizes = &sizes[..sizes.len().min(run.saturating_mul(across))];
        if sizes.is_empty() {
            return Arrangement::default();
        }
        let cell =
            |index: usize, side: usize| if side == self.axis { index % run } else { index / run };
        // As in Qt, the first empty cell of a short line takes its spacing, and so does each
        // empty line that was asked for.
        let empty_lines = (across - sizes.len().div_ceil(run)) as f64;
        let mut done = Arrangement { positions: vec![[0.0; 2]; sizes.len()], size: [0.0; 2] };
        for side in 0..2 {
            let count = if side == self.axis {
                run.min(sizes.len() + 1)
            } else {
                sizes.len().div_ceil(run)
            };
            let mut tracks = vec![(0.0, 0.0_f64); count];
            for (index, size) in sizes.iter().enumerate() {
                let widest = &mut tracks[cell(index, side)].1;
                *widest = widest.max(size[side]);
            }
            let mut end = 0.0;
            for track in &mut tracks {
                track.0 = end;
                end += track.1 + self.spacing[side];
            }
            let extra = if side == self.axis { 0.0 } else { empty_lines };
            done.size[side] = end + (extra - 1.0) * self.spacing[side];
            for (index, size) in sizes.iter().enumerate() {
                let (start, room) = tracks[cell(index, side)];
                done.positions[index][side] = start + (room - size[side]) * self.alignment[side];
            }
        }
        done
    }
}
