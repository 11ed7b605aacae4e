#@since 0.5.0

deftype File
  #doc
  #| Opens a file for reading.
  #|
  #|     File.touch("a.txt")
  #|     File.open("a.txt").mode #=> "r"
  defstatic open(path : String)
    %File{path, "r"}
  end

  #doc
  #| Opens a file to read (`r`), replace (`w`) or append to (`a`). A `+` after
  #| the letter allows both reading and writing.
  #|
  #|     File.open("a.txt", "w").size #=> 0
  defstatic open(path : String, mode : String)
    %File{path, mode}
  end

  #@since 0.6.0
  #doc
  #| The path, as it was given.
  #|
  #|     File.open("./a.txt", "w").path #=> "./a.txt"
  def path
    @path
  end

  #doc
  #| The mode, as it was given.
  #|
  #|     File.open("a.txt", "a+").mode #=> "a+"
  def mode
    @mode
  end
end
