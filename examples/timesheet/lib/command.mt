require "./reports.mt"
require "./sheet.mt"

defmodule Command
  ABOUT = "Reports on the CSV files that you name. Each has the columns Person, Date,
Start, End and Zone (such as Europe/Berlin), and perhaps Project."

  FLAGS = {
    zone: {short: "z", default: "UTC", help: "The zone whose clock and days the report uses"},
    from: {help: "The first day to count, as YYYY-MM-DD"},
    to: {help: "The last day to count"},
    person: {short: "p", type: List, help: "Count only this person"},
    date_format: {default: "%Y-%m-%d", help: "How the files write a date, such as %d/%m/%Y"},
  }

  OUT = {short: "o", help: "Write the report to this CSV file instead"}

  COMMANDS = {
    hours: {
      about: "Adds up the hours that were really worked.",
      flags: {
        by: {
          choices: [:person, :project, :day, :week, :month],
          default: :person,
          help: "What to add up by",
        },
        out: OUT,
      },
    },
    list: {about: "Lists all shifts on one clock.", flags: {out: OUT}},
    gaps: {about: "Finds the times at which nobody works.", flags: {out: OUT}},
    check: {about: "Finds rows that cannot be read, and people who are booked twice."},
  }

  # What the user can put right: it is reported without a trace.
  deftype Refusal : Error; end

  #doc
  #| Gives the exit status.
  def run(arguments)
    options = Options.parse(
      arguments,
      name: "timesheet",
      about: ABOUT,
      flags: FLAGS,
      commands: COMMANDS,
    )
    [from, to] = period_in(options)
    sheet = read_sheets(options)
    shifts = of_people(sheet.shifts, options[:person]).filter_map { |shift|
      shift.in_zone(options[:zone]).within(from, to)
    }
    when options[:command] == :check
      return check(sheet.problems + Reports.overlaps(shifts), shifts.size)
    end

    # A total that leaves rows out would look right, and be wrong.
    unless sheet.problems.empty?
      raise %Refusal{["Mend these rows first:", *sheet.problems].join("\n")}
    end
    rows = match options[:command]
      ->(:hours) { Reports.hours(shifts, options[:by]) }
      ->(:list) { Reports.list(shifts) }
      ->(:gaps) { Reports.gaps(shifts, from, to) }
    end
    deliver(rows, options)
    0
  rescue error : Refusal | IOError
    warn("timesheet: <(error.message)>")
    2
  end

  private def period_in({from, to, zone})
    # An unknown zone is refused even if there is no date to use it on.
    Time.now.in_zone(zone)
    [first, last] = [from, to].map { |text| text && Date.parse(text) }
    raise %Refusal{"--to is before --from"} when first && last && last < first
    [first && Shift.midnight(first, zone), last && Shift.midnight(last + 1, zone)]
  rescue error : ArgumentError | RangeError
    raise %Refusal{error.message}
  end

  private def read_sheets({arguments, date_format})
    raise %Refusal{"Name at least one CSV file"} when arguments.empty?
    sheets = arguments.map do |path|
      sheet = Sheet.read(path, date_format)
      sheet.with(problems: sheet.problems.map { |problem| "<(path)>: <(problem)>" })
    rescue error : ParseError
      raise %Refusal{"<(path)>: <(error.message)>"}
    end
    %Sheet{sheets.flat_map(&:shifts), sheets.flat_map(&:problems)}
  end

  private def of_people(shifts, []); shifts; end

  private def of_people(shifts, people)
    unknown = people - shifts.map(&:person)
    raise %Refusal{"There is no shift of <(unknown.join(", "))>"} unless unknown.empty?
    shifts.select { |shift| people.includes?(shift.person) }
  end

  private def check([], count)
    puts("No problems. Shifts checked: <(count)>")
    0
  end

  private def check(problems, _)
    puts(*problems)
    1
  end

  private def deliver(rows, {out: nil})
    puts(*Reports.table(rows))
  end

  private def deliver(rows, {out, arguments})
    is_input =
      File.exists?(out) && arguments.any? { |path| File.real_path(path) == File.real_path(out) }
    raise %Refusal{"--out would overwrite <(out)>, which the report is made from"} when is_input
    CSV.write(out, rows)
  end
end
