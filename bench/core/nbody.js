function sqrt(square) {
  let guess = (square + 1.0) / 2.0;
  while (guess * guess - square > square * 0.000000001) guess = (guess + square / guess) / 2.0;
  return guess;
}

class Body {
  constructor(x, y, z, vx, vy, vz, mass) {
    this.x = x;
    this.y = y;
    this.z = z;
    this.vx = vx;
    this.vy = vy;
    this.vz = vz;
    this.mass = mass;
  }

  accelerate(dx, dy, dz, scale) {
    this.vx += dx * scale;
    this.vy += dy * scale;
    this.vz += dz * scale;
  }

  move(dt) {
    this.x += this.vx * dt;
    this.y += this.vy * dt;
    this.z += this.vz * dt;
  }

  kineticEnergy() {
    return 0.5 * this.mass * (this.vx * this.vx + this.vy * this.vy + this.vz * this.vz);
  }
}

function advance(system, dt) {
  for (let i = 0; i < system.length; i++) {
    const a = system[i];
    for (let j = i + 1; j < system.length; j++) {
      const b = system[j];
      const dx = a.x - b.x;
      const dy = a.y - b.y;
      const dz = a.z - b.z;
      const square = dx * dx + dy * dy + dz * dz;
      const magnitude = dt / (square * sqrt(square));
      a.accelerate(dx, dy, dz, -b.mass * magnitude);
      b.accelerate(dx, dy, dz, a.mass * magnitude);
    }
  }
  for (const body of system) body.move(dt);
}

const bodies = [
  new Body(0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 39.47841760435743),
  new Body(
    4.841431442464721,
    -1.1603200440274284,
    -0.10362204447112311,
    0.606326392995832,
    2.81198684491626,
    -0.02521836165988763,
    0.03769367487038949,
  ),
  new Body(
    8.34336671824458,
    4.124798564124305,
    -0.4035234171143214,
    -1.0107743461787924,
    1.8256623712304119,
    0.008415761376584154,
    0.011286326131968767,
  ),
  new Body(
    12.894369562139131,
    -15.111151401698631,
    -0.22330757889265573,
    1.0827910064415354,
    0.8687130181696082,
    -0.010832637401363636,
    0.0017237240570597112,
  ),
  new Body(
    15.379697114850917,
    -25.919314609987964,
    0.17925877295037118,
    0.979090732243898,
    0.5946989986476762,
    -0.034755955504078104,
    0.0020336868699246304,
  ),
];
const steps = Number(process.env.BENCH_N);
for (let step = 0; step < steps; step++) advance(bodies, 0.01);
const energy = bodies.reduce((sum, body) => sum + body.kineticEnergy(), 0.0);
console.log(String(Math.trunc(energy * 1000000000000.0)));
