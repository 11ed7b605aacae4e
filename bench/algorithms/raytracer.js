function sqrt(square) {
  let guess = (square + 1.0) / 2.0;
  while (guess * guess - square > square * 0.000000001 + 0.000000000001) guess = (guess + square / guess) / 2.0;
  return guess;
}

class Vector {
  constructor(x, y, z) {
    this.x = x;
    this.y = y;
    this.z = z;
  }

  plus(other) {
    return new Vector(this.x + other.x, this.y + other.y, this.z + other.z);
  }

  minus(other) {
    return new Vector(this.x - other.x, this.y - other.y, this.z - other.z);
  }

  times(factor) {
    return new Vector(this.x * factor, this.y * factor, this.z * factor);
  }

  dot(other) {
    return this.x * other.x + this.y * other.y + this.z * other.z;
  }

  unit() {
    return this.times(1.0 / sqrt(this.dot(this)));
  }
}

class Sphere {
  constructor(center, radius, color, shine) {
    this.center = center;
    this.radius = radius;
    this.color = color;
    this.shine = shine;
  }

  colorAt() {
    return this.color;
  }

  normalAt(point) {
    return point.minus(this.center).times(1.0 / this.radius);
  }

  intersect(origin, direction) {
    const offset = this.center.minus(origin);
    const along = offset.dot(direction);
    const discriminant = along * along - offset.dot(offset) + this.radius * this.radius;
    return discriminant > 0.0 ? along - sqrt(discriminant) : null;
  }
}

class Floor {
  constructor(light, dark) {
    this.light = light;
    this.dark = dark;
    this.shine = 0.25;
  }

  normalAt() {
    return UP;
  }

  colorAt(point) {
    return (Math.trunc(point.x + 1000.0) + Math.trunc(point.z + 1000.0)) % 2 === 0 ? this.light : this.dark;
  }

  intersect(origin, direction) {
    return direction.y < -0.001 ? -origin.y / direction.y : null;
  }
}

const UP = new Vector(0.0, 1.0, 0.0);
const SKY = new Vector(0.4, 0.6, 0.9);
const EYE = new Vector(0.0, 1.6, -5.0);
const LAMPS = [new Vector(-6.0, 8.0, -4.0), new Vector(5.0, 6.0, -3.0)];
const SHAPES = [
  new Floor(new Vector(0.9, 0.9, 0.9), new Vector(0.2, 0.2, 0.3)),
  new Sphere(new Vector(0.0, 1.2, 1.0), 1.2, new Vector(0.9, 0.2, 0.2), 0.5),
  new Sphere(new Vector(-2.0, 0.8, 0.0), 0.8, new Vector(0.2, 0.8, 0.3), 0.3),
  new Sphere(new Vector(1.9, 0.7, -0.5), 0.7, new Vector(0.2, 0.3, 0.9), 0.6),
  new Sphere(new Vector(-0.4, 0.4, -1.6), 0.4, new Vector(0.9, 0.8, 0.2), 0.0),
];

function nearestHit(origin, direction) {
  let hit = null;
  let nearest = 1000.0;
  for (const shape of SHAPES) {
    const distance = shape.intersect(origin, direction);
    if (distance !== null && distance > 0.0001 && distance < nearest) {
      nearest = distance;
      hit = shape;
    }
  }
  return hit && [hit, origin.plus(direction.times(nearest))];
}

function brightness(point, normal) {
  return LAMPS.reduce((sum, lamp) => {
    const toward = lamp.minus(point).unit();
    const facing = normal.dot(toward);
    return facing > 0.0 && !nearestHit(point, toward) ? sum + facing * 0.55 : sum;
  }, 0.1);
}

function trace(origin, direction, bounces) {
  const hit = nearestHit(origin, direction);
  if (!hit) return SKY;
  const [shape, point] = hit;
  const normal = shape.normalAt(point);
  const color = shape.colorAt(point).times(brightness(point, normal));
  if (bounces === 0 || shape.shine === 0) return color;
  const mirrored = direction.minus(normal.times(2.0 * direction.dot(normal)));
  return color.times(1.0 - shape.shine).plus(trace(point, mirrored, bounces - 1).times(shape.shine));
}

const side = Number(process.env.BENCH_N);
let total = 0;
for (let row = 0; row < side; row++) {
  for (let column = 0; column < side; column++) {
    const direction = new Vector((column + 0.5) / side - 0.5, 0.35 - (row + 0.5) / side, 0.9).unit();
    const { x, y, z } = trace(EYE, direction, 3);
    total = (total * 31 + Math.trunc(x * 255.0) + Math.trunc(y * 255.0) * 3 + Math.trunc(z * 255.0) * 7) % 1000003;
  }
}
console.log(String(total));
