//! Primitive assembly: which of a draw's vertices are joined.

use gxsim_spec::enums::Primitive;
use gxsim_spec::transactions::Shape;

/// The primitive that a draw's vertex `n` completes. A line or point repeats its last corner.
#[inline(always)]
pub fn completed(primitive: Primitive, n: usize) -> Option<(Shape, [usize; 3])> {
    Some(match primitive {
        Primitive::Quads | Primitive::Quads2 if n % 4 >= 2 => (Shape::Triangle, [n - n % 4, n - 1, n]),
        Primitive::Triangles if n % 3 == 2 => (Shape::Triangle, [n - 2, n - 1, n]),
        Primitive::TriangleStrip if n >= 2 && n.is_multiple_of(2) => (Shape::Triangle, [n - 2, n - 1, n]),
        Primitive::TriangleStrip if n >= 2 => (Shape::Triangle, [n - 2, n, n - 1]),
        Primitive::TriangleFan if n >= 2 => (Shape::Triangle, [0, n - 1, n]),
        Primitive::Lines if n % 2 == 1 => (Shape::Line, [n - 1, n, n]),
        Primitive::LineStrip if n >= 1 => (Shape::Line, [n - 1, n, n]),
        Primitive::Points => (Shape::Point, [n; 3]),
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_primitive_joins_its_own_vertices() {
        let joined =
            |primitive| -> Vec<_> { (0..6).filter_map(|n| Some(completed(primitive, n)?.1)).collect() };
        assert_eq!(joined(Primitive::Quads), [[0, 1, 2], [0, 2, 3]]);
        assert_eq!(joined(Primitive::Triangles), [[0, 1, 2], [3, 4, 5]]);
        assert_eq!(joined(Primitive::TriangleStrip), [[0, 1, 2], [1, 3, 2], [2, 3, 4], [3, 5, 4]]);
        assert_eq!(joined(Primitive::TriangleFan), [[0, 1, 2], [0, 2, 3], [0, 3, 4], [0, 4, 5]]);
        assert_eq!(joined(Primitive::Lines), [[0, 1, 1], [2, 3, 3], [4, 5, 5]]);
        assert_eq!(joined(Primitive::LineStrip)[..2], [[0, 1, 1], [1, 2, 2]]);
    }
}
