// The methods of vectors, quaternions and matrices, by type. This is the body of a function that is
// made when a script first needs it; its parameter is `host`.

const shapes = {};
const numbers = value => host.geometry(value).slice(1);
const shapeOf = value => host.geometry(value)?.[0];
const make = (shape, parts) => host.helpers[shape](...parts);
const like = (value, parts) => make(shapeOf(value), parts);
const dot = (a, b) => a.reduce((sum, x, i) => sum + x * b[i], 0);
const four = [0, 1, 2, 3];
const row = (m, i) => m.slice(4 * i, 4 * i + 4);
const column = (m, i) => four.map(j => m[4 * j + i]);
const cross = ([a, b, c], [x, y, z]) => [b * z - c * y, c * x - a * z, a * y - b * x];

function defineShape(name, ...mixins) {
    shapes[name] = Object.assign(Object.create(null), ...mixins);
}

// Multiplies a 3D or 4D vector by the given rows or columns of a matrix.
function transform(vector, lines) {
    const parts = numbers(vector), result = lines.map(line => dot(line, [...parts, 1].slice(0, 4)));
    return like(vector, parts.length === 4 ? result : result.slice(0, 3).map(x => x / result[3]));
}
function minor(m, i, j) {
    const [a, b, c] = four.filter(r => r !== i).map(r => row(m, r).filter((_, k) => k !== j));
    return ((i + j) % 2 ? -1 : 1) * dot(a, cross(b, c));
}
// The matrix of a unit quaternion.
const rotation = ({ scalar: w, x, y, z }) => [
    1 - 2 * (y * y + z * z), 2 * (x * y - z * w), 2 * (x * z + y * w), 0,
    2 * (x * y + z * w), 1 - 2 * (x * x + z * z), 2 * (y * z - x * w), 0,
    2 * (x * z - y * w), 2 * (y * z + x * w), 1 - 2 * (x * x + y * y), 0,
    0, 0, 0, 1,
];
const resized = (value, length) => make(`vector${length}d`, [...numbers(value), 0, 0].slice(0, length));

const linear = {
    plus(other) { return like(this, numbers(this).map((x, i) => x + numbers(other)[i])); },
    minus(other) { return like(this, numbers(this).map((x, i) => x - numbers(other)[i])); },
    fuzzyEquals(other, epsilon = 1e-5) {
        return numbers(this).every((x, i) => Math.abs(x - numbers(other)[i]) <= Math.abs(epsilon));
    },
};
const vector = {
    dotProduct(other) { return dot(numbers(this), numbers(other)); },
    length() { return Math.hypot(...numbers(this)); },
    normalized() { return like(this, numbers(this).map(x => x / (this.length() || 1))); },
    times(other) {
        if (shapeOf(other) === "matrix4x4") return transform(this, four.map(i => column(numbers(other), i)));
        return like(this, numbers(this).map((x, i) => x * (typeof other === "number" ? other : numbers(other)[i])));
    },
    toVector2d() { return resized(this, 2); },
    toVector3d() { return resized(this, 3); },
    toVector4d() { return resized(this, 4); },
};

defineShape("vector2d", linear, vector);
defineShape("vector3d", linear, vector, {
    crossProduct(other) { return like(this, cross(numbers(this), numbers(other))); },
});
defineShape("vector4d", linear, vector);
defineShape("quaternion", linear, vector, {
    conjugated() { return like(this, numbers(this).map((x, i) => i ? -x : x)); },
    inverted() { return this.conjugated().times(1 / this.dotProduct(this)); },
    toVector4d() { return make("vector4d", [this.x, this.y, this.z, this.scalar]); },
    // Pitch, yaw and roll: the rotations about x, y and z, which apply in the order z, x, y.
    toEulerAngles() {
        const m = rotation(this.normalized()), isLocked = Math.abs(m[6]) > 0.99999;
        const pitch = Math.asin(Math.max(-1, Math.min(1, -m[6])));
        const angles = isLocked ? [pitch, Math.atan2(-m[8], m[0]), 0] : [pitch, Math.atan2(m[2], m[10]), Math.atan2(m[4], m[5])];
        return make("vector3d", angles.map(angle => angle * 180 / Math.PI));
    },
    times(other) {
        if (typeof other === "number") return vector.times.call(this, other);
        if (shapeOf(other) === "vector3d")
            return like(other, numbers(this.times(like(this, [0, ...numbers(other)])).times(this.conjugated())).slice(1));
        const [s, ...u] = numbers(this), [t, ...v] = numbers(other);
        return like(this, [s * t - dot(u, v), ...cross(u, v).map((x, i) => x + s * v[i] + t * u[i])]);
    },
});

// The methods that change a matrix multiply it on the right.
function multiplyBy(matrix, parts) {
    host.write(matrix, matrix.times(like(matrix, parts)));
}
defineShape("matrix4x4", linear, {
    row(i) { return make("vector4d", row(numbers(this), i)); },
    column(i) { return make("vector4d", column(numbers(this), i)); },
    transposed() { return like(this, four.flatMap(i => column(numbers(this), i))); },
    determinant() { return dot(row(numbers(this), 0), four.map(j => minor(numbers(this), 0, j))); },
    inverted() {
        const m = numbers(this), determinant = this.determinant();
        return like(this, determinant ? four.flatMap(i => four.map(j => minor(m, j, i) / determinant)) : []);
    },
    times(other) {
        const m = numbers(this);
        if (typeof other === "number") return like(this, m.map(x => x * other));
        if (shapeOf(other) !== "matrix4x4") return transform(other, four.map(i => row(m, i)));
        return like(this, four.flatMap(i => four.map(j => dot(row(m, i), column(numbers(other), j)))));
    },
    map(point) { return like(point, numbers(this.times(make("vector3d", [point.x, point.y, 0]))).slice(0, 2)); },
    translate({ x, y, z }) { multiplyBy(this, [1, 0, 0, x, 0, 1, 0, y, 0, 0, 1, z, 0, 0, 0, 1]); },
    scale(x, y = x, z = x) {
        if (typeof x !== "number") [x, y, z] = numbers(x);
        multiplyBy(this, [x, 0, 0, 0, 0, y, 0, 0, 0, 0, z, 0, 0, 0, 0, 1]);
    },
    mapRect({ left, top, right, bottom }) {
        const corners = [[left, top], [right, top], [left, bottom], [right, bottom]].map(it => this.map(make("point", it)));
        const [[x, endX], [y, endY]] = ["x", "y"].map(axis => [Math.min, Math.max].map(pick => pick(...corners.map(it => it[axis]))));
        return make("rect", [x, y, endX - x, endY - y]);
    },
    lookAt(eye, center, up) {
        const back = eye.minus(center).normalized(), side = up.crossProduct(back).normalized();
        if (back.length() === 0) return;
        multiplyBy(this, [...[side, back.crossProduct(side), back].flatMap(axis => [...numbers(axis), -axis.dotProduct(eye)]), 0, 0, 0, 1]);
    },
    rotate(degrees, axis) {
        if (shapeOf(degrees) === "quaternion") return multiplyBy(this, rotation(degrees));
        const u = numbers(axis.normalized()), cos = Math.cos(degrees * Math.PI / 180), sin = Math.sin(degrees * Math.PI / 180);
        const skew = [[0, -u[2], u[1]], [u[2], 0, -u[0]], [-u[1], u[0], 0]];
        multiplyBy(this, four.flatMap(i => four.map(j =>
            i < 3 && j < 3 ? (i === j) * cos + u[i] * u[j] * (1 - cos) + skew[i][j] * sin : +(i === j))));
    },
});

return shapes;
