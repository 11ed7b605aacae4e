# GPS tracks as GeoJSON, one feature a line: read, measured, thinned and written again.
deftype Dice
  def initialize(@seed); end

  def roll(sides)
    @seed = (@seed * 1664525 + 1013904223) % 4294967296
    @seed / 256 % sides
  end

  def choose(options); options[roll(options.size)]; end
end

def track(dice, id)
  lon = 130_000 + dice.roll(9000)
  lat = 520_000 + dice.roll(9000)
  points = (0..10 + dice.roll(30)).map do |_|
    lon += dice.roll(41) - 20
    lat += dice.roll(41) - 20
    [lon / 10000.0, lat / 10000.0, 30 + dice.roll(60)]
  end
  {
    type: "Feature",
    id: id,
    geometry: {type: "LineString", coordinates: points},
    properties: {name: "Track <(id)>", sport: dice.choose(["run", "ride", "walk"]), shared: dice.roll(4) > 0},
  }
end

def metres(points)
  points.each_cons(2).sum do |[a, b]|
    Math.hypot((b[0] - a[0]) * 68_000, (b[1] - a[1]) * 111_000)
  end
end

def summary(feature)
  points = feature.dig(:geometry, :coordinates)
  lons = points.map { |point| point[0] }
  lats = points.map { |point| point[1] }
  feature.merge({
    bbox: [lons.min, lats.min, lons.max, lats.max],
    geometry: {type: "LineString", coordinates: points.each_slice(4).map(&:first)},
    properties: feature[:properties].merge({metres: metres(points).to_i}),
  })
end

n = ENV["BENCH_N"].to_i
dice = %Dice{52}
upload = (1..n).map { |id| JSON.generate(track(dice, id)) }.join("\n")
features = upload.lines
  .map { |line| JSON.parse(line, :symbols) }
  .select { |feature| feature[:properties][:shared] }
  .map { |feature| summary(feature) }
published = JSON.generate({type: "FeatureCollection", features: features})
distance = JSON.parse(published)["features"].sum { |feature| feature["properties"]["metres"] }
puts("<(upload.size)> <(published.size)> <(distance)>")
