const Priced = {
  price(rate) {
    return this.area() * rate + this.surcharge();
  },
};

const Fragile = {
  surcharge() {
    return this.corners() * 5 + 7;
  },
};

class Shape {
  corners() {
    return 4;
  }
  surcharge() {
    return this.corners();
  }
}
Object.assign(Shape.prototype, Priced);

class Rectangle extends Shape {
  constructor(width, height) {
    super();
    this.width = width;
    this.height = height;
  }
  area() {
    return this.width * this.height;
  }
}

class Square extends Rectangle {
  constructor(side) {
    super(side, side);
  }
}

class Pane extends Rectangle {}
Object.assign(Pane.prototype, Fragile);

class Triangle extends Shape {
  constructor(base, height) {
    super();
    this.base = base;
    this.height = height;
  }
  area() {
    return Math.floor((this.base * this.height) / 2);
  }
  corners() {
    return 3;
  }
}

class Circle extends Shape {
  constructor(radius) {
    super();
    this.radius = radius;
  }
  area() {
    return 3 * this.radius * this.radius;
  }
  corners() {
    return 0;
  }
}

class Framed extends Shape {
  constructor(inner) {
    super();
    this.inner = inner;
  }
  area() {
    return this.inner.area() + 4;
  }
  corners() {
    return this.inner.corners() + 4;
  }
}
Object.assign(Framed.prototype, Fragile);

const shapes = [];
for (let k = 1; k <= 10; k++) {
  shapes.push(new Rectangle(k, k + 1), new Square(k), new Pane(k, 3), new Triangle(k, 5), new Circle(k));
  shapes.push(new Framed(shapes[k * 3]));
}

const rounds = Number(process.env.BENCH_N);
let total = 0;
for (let round = 1; round <= rounds; round++) {
  for (const shape of shapes) total = (total + shape.price(round % 7)) % 1000003;
}
console.log(String(total));
