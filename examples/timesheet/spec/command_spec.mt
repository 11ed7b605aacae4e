require "stdlib/spec.mt"
require "../lib/command.mt"

TEAM = File.join(__DIR__, "..", "team.csv")

def lines(*texts)
  texts.map { |text| text + "\n" }.join
end

describe("timesheet") do
  it("adds up each person's hours") do
    assert { Command.run(["hours", TEAM]) }.prints(lines(
      "Person  Hours",
      "Marcus  16.25",
      "Priya   16.50",
      "Zoë     15.50",
      "Total   48.25",
    ))
  end

  it("divides a night between the days of the chosen zone") do
    assert {
      Command.run([
        "hours",
        TEAM,
        "--by",
        "day",
        "-p",
        "Zoë",
        "-z",
        "Europe/Berlin",
        "--from",
        "2026-03-28",
      ])
    }.prints(lines(
      "Day             Hours",
      "2026-03-28 Sat   2.00",
      "2026-03-29 Sun   5.00",
      "Total            7.00",
    ))
  end

  it("finds the hours of a day that nobody covers") do
    assert { Command.run(["gaps", TEAM, "--from", "2026-03-28", "--to", "2026-03-28"]) }.prints(
      lines(
        "Start                 End                   Hours",
        "Sat 2026-03-28 00:00  Sat 2026-03-28 01:00   1.00",
        "Sat 2026-03-28 09:00  Sat 2026-03-28 21:00  12.00",
      ),
    )
  end

  describe("with a file of its own") do
    before { @path = File.join(ENV["TMPDIR"] || "/tmp", "timesheet-<(Random.uuid)>.csv") }
    after { File.delete(@path) when File.exists?(@path) }

    it("writes a report as CSV") do
      assert(Command.run(["list", TEAM, "-z", "Asia/Tokyo", "--out", @path])).equals(0)
      assert(CSV.read(@path)[1]).equals([
        "Zoë",
        "Helpdesk",
        "Fri 2026-03-27 17:00",
        "Sat 2026-03-28 01:30",
        "8.50",
      ])
    end

    it("sees that two files book one person twice, in different zones") do
      File.write(@path, "Person,Date,Start,End,Zone\nMarcus,2026-03-27,23:00,23:30,Europe/London\n")
      assert { assert(Command.run(["check", TEAM, @path])).equals(1) }
        .prints("Marcus has two shifts at Fri 2026-03-27 23:00 UTC\n")
    end
  end
end
