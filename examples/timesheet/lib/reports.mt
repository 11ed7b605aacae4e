#doc
#| Each report takes shifts that are all in one zone, and gives rows, with the header first.
defmodule Reports
  STAMP = "%a %F %R"

  def hours(shifts, by)
    groups = shifts.flat_map(&:by_day).group_by { |part| label(part, by) }
    rows = groups.keys.sort.map { |name| [name, in_hours(groups[name].sum(&:seconds))] }
    [[by.to_s.capitalize, "Hours"], *rows, ["Total", in_hours(shifts.sum(&:seconds))]]
  end

  def list(shifts)
    rows = in_order(shifts).map { |shift|
      [shift.person, shift.project, *span(shift.start, shift.finish)]
    }
    [["Person", "Project", "Start", "End", "Hours"], *rows]
  end

  #doc
  #| The times at which nobody works, between two Times or else between the first and the last shift.
  def gaps(shifts, from = nil, to = nil)
    rows = []
    covered = from
    in_order(shifts).each do |shift|
      rows.push(span(covered, shift.start)) when covered && covered < shift.start
      covered = [covered, shift.finish].compact.max
    end
    rows.push(span(covered, to)) when covered && to && covered < to
    [["Start", "End", "Hours"], *rows]
  end

  #doc
  #| A sentence for each shift that starts while its person is still on another.
  def overlaps(shifts)
    busy_until = {}
    in_order(shifts).filter_map do |Shift{person, start, finish}|
      earlier = busy_until[person]
      busy_until[person] = [earlier, finish].compact.max
      when earlier && start < earlier
        "<(person)> has two shifts at <(start.to_s(STAMP))> <(start.zone)>"
      end
    end
  end

  #doc
  #| Rows as lines of text. The last column is the hours, and is aligned to the right.
  def table(rows)
    widths = rows.transpose.map { |column| column.map(&:size).max }
    rows.map do |[*cells, hours]|
      padded = cells.zip(widths).map { |[cell, width]| cell.ljust(width) }
      [*padded, hours.rjust(widths.last)].join("  ")
    end
  end

  private def label(shift, :person); shift.person; end
  private def label(shift, :project); shift.project; end
  private def label(shift, :day); shift.start.to_s("%F %a"); end
  private def label(shift, :week); shift.start.to_s("%G-W%V"); end
  private def label(shift, :month); shift.start.to_s("%Y-%m"); end

  private def in_order(shifts)
    shifts.sort_by(&:start)
  end

  private def span(start, finish)
    [start.to_s(STAMP), finish.to_s(STAMP), in_hours(finish - start)]
  end

  private def in_hours(seconds)
    format("%.2f", seconds / 3600.0)
  end
end
