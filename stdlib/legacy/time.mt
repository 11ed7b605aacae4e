#@since 0.3.0
#@until 0.4.0

deftype Time
  #doc
  #| Stores the six fields as they are, unchecked.
  #|
  #|     %Time{2020, 2, 29, 13, 4, 5}.to_s #=> "2020-02-29 13:04:05"
  def initialize(year, month, day, hour, minute, second)
    @year = year
    @month = month
    @day = day
    @hour = hour
    @minute = minute
    @second = second
  end

  #doc
  #| The year.
  #|
  #|     %Time{2020, 2, 29, 13, 4, 5}.year #=> 2020
  def year
    @year
  end

  #doc
  #| The month, from 1.
  #|
  #|     %Time{2020, 2, 29, 13, 4, 5}.month #=> 2
  def month
    @month
  end

  #doc
  #| The day of the month.
  #|
  #|     %Time{2020, 2, 29, 13, 4, 5}.day #=> 29
  def day
    @day
  end

  #doc
  #| The hour, from 0 to 23.
  #|
  #|     %Time{2020, 2, 29, 13, 4, 5}.hour #=> 13
  def hour
    @hour
  end

  #doc
  #| The minute of the hour.
  #|
  #|     %Time{2020, 2, 29, 13, 4, 5}.minute #=> 4
  def minute
    @minute
  end

  #doc
  #| The second of the minute.
  #|
  #|     %Time{2020, 2, 29, 13, 4, 5}.second #=> 5
  def second
    @second
  end
end
