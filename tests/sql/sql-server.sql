-- In the style of the scripts that Management Studio generates. No SQL Server has run it.
USE [master]
GO
IF DB_ID(N'Shop') IS NULL CREATE DATABASE [Shop]
GO
ALTER DATABASE [Shop] SET RECOVERY SIMPLE
GO
USE [Shop]
GO
CREATE TYPE [dbo].[Flag] FROM [bit] NOT NULL
GO
/****** Object:  Table [dbo].[Customer] ******/
SET ANSI_NULLS ON
SET QUOTED_IDENTIFIER ON
CREATE TABLE [dbo].[Customer](
	[Id] [int] IDENTITY(10,5) NOT FOR REPLICATION NOT NULL,
	[Name] [nvarchar](max) NOT NULL,
	[Code] [nchar](4) NOT NULL,
	[Active] [dbo].[Flag] NOT NULL,
	[Credit] [money] NOT NULL,
	[Guid] [uniqueidentifier] ROWGUIDCOL NULL,
	[Photo] [varbinary](max) NULL,
 CONSTRAINT [PK_Customer] PRIMARY KEY CLUSTERED
(
	[Id] ASC
)WITH (PAD_INDEX = OFF, IGNORE_DUP_KEY = OFF) ON [PRIMARY]
) ON [PRIMARY] TEXTIMAGE_ON [PRIMARY]
GO
IF NOT EXISTS (SELECT * FROM sys.objects WHERE name = N'Order]')
BEGIN
CREATE TABLE [dbo].[Order]]](
	[Id] [int] NOT NULL PRIMARY KEY,
	[Customer] [nchar](4) NOT NULL,
	[Total] [decimal](10, 2) NULL,
	[Placed] [datetime] NULL,
	[Sent] [datetimeoffset](7) NULL,
)
END
GO
ALTER TABLE [dbo].[Customer] ADD  CONSTRAINT [DF_Credit]  DEFAULT ((0)) FOR [Credit]
GO
SET IDENTITY_INSERT [dbo].[Customer] ON

INSERT [dbo].[Customer] ([Id], [Name], [Code], [Active], [Credit], [Guid], [Photo]) VALUES (10, N'Zoë O''Hara', N'AB', 1, $1200.5, N'6F9619FF-8B86-D011-B42D-00C04FC964FF', 0x00FF)
SET IDENTITY_INSERT [dbo].[Customer] OFF
INSERT [dbo].[Customer] ([Name], [Code], [Active]) VALUES (N'two' + CHAR(10) + N'lines', N'cd  ', 0)
GO
INSERT [dbo].[Order]]] VALUES (1, N'AB  ', CAST(10.50 AS Decimal(10, 2)), CAST(N'2026-01-31T12:30:00.000' AS DateTime), CAST(N'2026-02-01T08:00:00.0000000+02:00' AS DateTimeOffset))
INSERT [dbo].[Order]]] VALUES (2, N'cd', 0.125, CAST(0x00008EAC0000012C AS DateTime), NULL)
GO
CREATE UNIQUE NONCLUSTERED INDEX [IX_Code] ON [dbo].[Customer]
(
	[Code] ASC
)WITH (ONLINE = OFF) ON [PRIMARY]
GO
ALTER TABLE [dbo].[Order]]]  WITH CHECK ADD  CONSTRAINT [FK_Order] FOREIGN KEY([Customer])
REFERENCES [dbo].[Customer] ([Code])
ON UPDATE CASCADE
ON DELETE SET DEFAULT
GO
ALTER TABLE [dbo].[Order]]] CHECK CONSTRAINT [FK_Order]
GO
CREATE PROCEDURE [dbo].[Forget] @id int AS
BEGIN
	DELETE FROM [dbo].[Customer];
	INSERT [dbo].[Order]]] VALUES (@id, N'GO', 0, NULL, NULL)
END
GO
CREATE TRIGGER [dbo].[Audit] ON [dbo].[Customer] AFTER INSERT, UPDATE AS
	UPDATE [dbo].[Customer] SET [Active] = 0
GO
GRANT SELECT, INSERT, UPDATE ON [dbo].[Customer] TO [clerk]
GO
EXEC sys.sp_addextendedproperty @name=N'MS_Description', @value=N'Who buys; and what'
GO
