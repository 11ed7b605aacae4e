require "stdlib/spec.mt"
require "../lib/sheet.mt"

HEADER = "Person,Date,Start,End,Zone\n"

def sheet_of(content, date_format = "%F")
  Dir.temp do |folder|
    path = File.join(folder, "sheet.csv")
    File.write(path, content)
    Sheet.read(path, date_format)
  end
end

def hours_of(row)
  sheet_of(HEADER + row).shifts[0].seconds / 3600
end

describe("Sheet") do
  it("counts the hours that pass on the nights when the clocks change") do
    assert(hours_of("A,2026-03-28,22:00,06:00,Europe/Berlin")).equals(7)
    assert(hours_of("A,2026-10-24,22:00,06:00,Europe/Berlin")).equals(9)
  end

  it("reads a time of day as spreadsheets write it") do
    assert(hours_of("A,2026-01-05,9:00 AM,12:20:00 PM,UTC")).close_to(3.333, 0.001)
    assert(hours_of("A,2026-01-05,16:00:00,24:00,+05:30")).equals(8)
  end

  it("reads a German Excel's file as it does a clean one") do
    saved = "Plan;;;;\r\nPerson;Date;Start;End;Zone\r\nZoë ;5.1.2026;9:00;17:00;UTC\r\n;;;;\r\n"
    clean = sheet_of(HEADER + "Zoë,2026-01-05,09:00,17:00,UTC")
    assert(sheet_of(saved.to_bytes(encoding: "windows-1252"), "%d.%m.%Y").shifts)
      .equals(clean.shifts)
  end

  it("names each row that it cannot read, and keeps the others") do
    sheet = sheet_of(
      HEADER + "A,2026-01-05,9:00,17:00,Berlin\nB,2026-01-05,9:00\nC,2026-01-05,9:00,10:00,UTC",
    )
    assert(sheet.shifts.map(&:person)).equals(["C"])
    assert(sheet.problems[0]).matches(/^entry 1 \(A, 2026-01-05\): Unknown time zone/)
    assert(sheet.problems[1]).matches(/^entry 2 .*The end is empty/)
  end

  it("refuses a file that lacks a column") do
    assert { sheet_of("Person,Date\nA,2026-01-05") }.raises(ParseError)
  end
end
