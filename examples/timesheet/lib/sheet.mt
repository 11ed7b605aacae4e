require "./shift.mt"

#doc
#| The shifts of a CSV file, and what is wrong with the rows that are none.
defrecord Sheet(shifts, problems)
  COLUMNS = [:person, :date, :start, :end, :zone]

  #doc
  #| Raises an IOError or a ParseError if the file as a whole is of no use.
  defstatic read(path, date_format = "%F")
    rows = CSV.read(path, headers: :symbols)
    raise %ParseError{"There are no rows below the header"} when rows.empty?
    missing = COLUMNS - rows[0].keys
    raise %ParseError{"The header lacks: <(missing.join(", "))>"} unless missing.empty?

    sheet = %Sheet{[], []}
    rows.each_with_index do |row, index|
      cells = row.map_values { |cell| cell.to_s.strip }
      sheet.shifts.push(shift_in(cells, date_format))
    rescue error : ArgumentError | RangeError
      sheet.problems.push(
        "entry <(index + 1)> (<(row[:person])>, <(row[:date])>): <(error.message)>",
      )
    end
    sheet
  end

  private defstatic shift_in(cells, date_format)
    empty = COLUMNS.find { |column| cells[column].empty? }
    raise %ArgumentError{"The <(empty)> is empty"} when empty

    date = Date.parse(cells[:date], date_format)
    start = time_at(date, cells[:start], cells[:zone])
    finish = time_at(date, cells[:end], cells[:zone])
    # A shift that ends no later than it starts goes on overnight.
    finish = time_at(date + 1, cells[:end], cells[:zone]) when finish <= start
    %Shift{cells[:person], cells.fetch(:project, ""), start, finish}
  end

  # Spreadsheets write 9:00, 09:00:00 or 9:00 AM, as their settings say.
  private defstatic time_at(date, clock, zone)
    return Shift.midnight(date + 1, zone) when clock.match?(/^24:00(:00)?$/)
    form = clock.count(":") == 2 && "%T" || "%R"
    form += " %p" when clock.match?(/m$/i)
    Time.parse("<(date)> <(clock)>", "%F <(form)>", zone: zone)
  end
end
