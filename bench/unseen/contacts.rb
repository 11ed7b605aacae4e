# A messy address list cleaned up: names, mail addresses and phone numbers, then duplicates.
require "zlib"

class Dice
  def initialize(seed) = @seed = seed

  def roll(sides)
    @seed = (@seed * 1664525 + 1013904223) % 4294967296
    @seed / 256 % sides
  end

  def choose(options) = options[roll(options.size)]
end

FIRST = %w[anna BORIS Chloe dmitri Élodie farid Grace hugo INES jürgen Kate liam]
LAST = %w[smith O'Neil garcia-lopez MÜLLER Nguyen rossi KOWALSKI tanaka Dubois okafor]

def messy_line(dice)
  first = dice.choose(FIRST)
  last = dice.choose(LAST)
  name = dice.choose(["#{first} #{last}", "#{last},  #{first}", "Dr. #{first}   #{last} "])
  mail = "#{first}.#{last}#{dice.roll(300)}#{dice.choose(["", "", "+news"])}#{dice.choose(["@Example.com", "@mail.example.org", " at example"])}"
  phone = format(dice.choose(["(%d) %d-%04d", "+1 %d.%d.%04d", "%d %d %d"]), 200 + dice.roll(700), 200 + dice.roll(700), dice.roll(10000))
  " #{name}; #{mail} ;#{phone}"
end

def clean_name(text)
  text = text.split(",").reverse.join(" ") if text.include?(",")
  text.sub(/\A(dr|mr|ms)\.\s*/i, "").split.map { |word| word.split("-").map(&:capitalize).join("-") }.join(" ")
end

def clean_mail(text)
  parts = text.downcase.match(/\A(?<user>[^@+\s]+)(?:\+\w+)?@(?<host>[a-z.]+)\z/)
  return nil unless parts
  "#{parts[:user].tr("éü", "eu").delete("'")}@#{parts[:host]}"
end

def clean_phone(text)
  digits = text.gsub(/\D/, "").delete_prefix("1")
  "#{digits[0, 3]}-#{digits[3, 3]}-#{digits[6, 4]}" if digits.size == 10
end

n = ENV["BENCH_N"].to_i
dice = Dice.new(314)
input = (1..n).map { messy_line(dice) }.join("\n")

people = {}
rejected = 0
input.lines.each do |line|
  name, mail, phone = line.split(";").map(&:strip)
  if (address = clean_mail(mail))
    people[address] = "#{clean_name(name).ljust(24)}#{clean_phone(phone) || "unknown"}"
  else
    rejected += 1
  end
end

listing = people.keys.sort.map { |address| "#{people[address]} #{address}" }.join("\n")
puts "#{people.size} #{rejected} #{Zlib.crc32(listing)}"
